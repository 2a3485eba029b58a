package queuewright.render.export;

import java.awt.geom.Rectangle2D;
import java.util.List;
import queuewright.render.diagram.Boxes;
import queuewright.render.diagram.jobs.StateGraph;
import queuewright.render.diagram.jobs.StatePainter;
import queuewright.render.style.Theme;

/** A state-transition diagram as a picture, with its legend. */
public final class StateExport {
    private static final double MARGIN = 20;

    private StateExport() {}

    public static Picture picture(StateGraph graph, List<String> legend, Theme theme) {
        Rectangle2D area =
                Boxes.grown(StatePainter.extent(graph, legend), MARGIN).getBounds();
        return new Picture(area.getWidth(), area.getHeight(), graphics -> {
            graphics.translate(-area.getX(), -area.getY());
            graphics.setPaint(theme.background());
            graphics.fill(area);
            new StatePainter(graph, theme, graphics, 1).paint(-1, legend);
            graphics.translate(area.getX(), area.getY());
        });
    }
}
