package queuewright.render.export;

import java.util.List;
import queuewright.render.diagram.jobs.StateGraph;
import queuewright.render.diagram.jobs.StatePainter;
import queuewright.render.style.Theme;

/** A state-transition diagram as a picture, with its legend. */
public final class StateExport {

    private StateExport() {}

    public static Picture picture(StateGraph graph, List<String> legend, Theme theme) {

        return Picture.around(
                StatePainter.extent(graph, legend),
                theme,
                (graphics, area) -> new StatePainter(graph, theme, graphics, 1).paint(-1, legend));
    }
}
