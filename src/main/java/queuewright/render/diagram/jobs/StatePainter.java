package queuewright.render.diagram.jobs;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import queuewright.model.Point;
import queuewright.render.diagram.Boxes;
import queuewright.render.diagram.Pen;
import queuewright.render.diagram.TextStyle;
import queuewright.render.diagram.paint.ArcPainter;
import queuewright.render.style.Theme;

/** Paints a state-transition diagram, for the screen and for export alike. */
public final class StatePainter {
    private static final double LEGEND_LINE = 18;
    private static final double NARROWEST_LEGEND = 480;

    /** Unicode has subscripts for a center's number, but not for a class's letter. */
    private static final Pattern AROUND_CLASS_LETTER = Pattern.compile("(?<=[λμ₀-₉])(?=[a-z])|(?<=[λμ₀-₉][a-z])");

    private final StateGraph graph;
    private final Pen pen;

    public StatePainter(StateGraph graph, Theme theme, Graphics2D graphics, double zoom) {
        this.graph = graph;
        this.pen = new Pen(graphics, theme, zoom);
    }

    /** The room that the diagram takes with a legend under it. */
    public static Rectangle2D extent(StateGraph graph, List<String> legend) {
        Rectangle2D box = graph.bounds();
        return new Rectangle2D.Double(
                box.getX(),
                box.getY(),
                Math.max(NARROWEST_LEGEND, box.getWidth()),
                box.getHeight() + LEGEND_LINE * (1 + lines(graph, legend).size()));
    }

    /** The arrows out of and into the selected state, if there is one, get colours of their own. */
    public void paint(int selected, List<String> legend) {
        List<StateGraph.Arrow> arrows = graph.arrows();
        for (int i = 0; i < arrows.size(); i++) {
            boolean lit = arrows.get(i).from() == selected || arrows.get(i).to() == selected;
            Track track = graph.track(i);
            List<Point> points = new ArrayList<>(track.upTo(track.length() - 9).points());
            points.add(track.end());
            ArcPainter.arrow(pen, points, color(arrows.get(i), selected, pen.tint(pen.arc(), 0.8)), lit ? 2 : 1.1);
        }
        for (int i = 0; i < arrows.size(); i++) {
            pen.fill(Boxes.rounded(graph.label(i), 4), Theme.translucent(pen.paper(), 0.85));
            rate(
                    arrows.get(i).rate(),
                    graph.label(i),
                    color(arrows.get(i), selected, pen.theme().text()));
        }
        IntStream.range(0, graph.bubbles().size()).forEach(i -> bubble(i, i == selected));
        List<String> lines = lines(graph, legend);
        for (int i = 0; i < lines.size(); i++) {
            pen.write(
                    lines.get(i),
                    TextStyle.VALUE,
                    pen.theme().mutedText(),
                    graph.bounds().getX(),
                    graph.bounds().getMaxY() + LEGEND_LINE * (i + 1.5));
        }
    }

    private static List<String> lines(StateGraph graph, List<String> legend) {
        return legend.stream()
                .flatMap(text ->
                        TextStyle.VALUE
                                .wrap(
                                        text,
                                        Math.max(
                                                NARROWEST_LEGEND, graph.bounds().getWidth()))
                                .stream())
                .toList();
    }

    private void rate(String text, Rectangle2D box, Color color) {
        double x = box.getX() + 2;
        for (String run : AROUND_CLASS_LETTER.split(text, -1)) {
            boolean lowered = run.matches("[a-z]");
            TextStyle lettering = lowered ? TextStyle.SMALL : TextStyle.NOTE;
            pen.write(run, lettering, color, x, box.getCenterY() + (lowered ? 3 : 0));
            x += lettering.width(run);
        }
    }

    private Color color(StateGraph.Arrow arrow, int selected, Color plain) {
        return arrow.from() == selected
                ? pen.hot()
                : arrow.to() == selected ? pen.theme().series(2) : plain;
    }

    private void bubble(int index, boolean selected) {
        StateGraph.Bubble bubble = graph.bubbles().get(index);
        Shape outline = graph.outline(index);
        Theme theme = pen.theme();
        Color ink = theme == Theme.LIGHT ? theme.text() : Color.WHITE;
        switch (bubble.kind()) {
            case STATE -> pen.outlined(outline, pen.tint(theme.accent(), 0.55 * bubble.shade()), theme.accent(), 1.3);
            case DEADLOCK -> pen.outlined(outline, pen.tint(theme.danger(), 0.2), theme.danger(), 2);
            case CUT_OFF -> {
                ink = pen.tint(theme.mutedText(), 0.8);
                pen.fill(outline, pen.tint(theme.mutedText(), 0.12));
                pen.draw(outline, pen.tint(theme.mutedText(), 0.5), 1, 3, 3);
            }
            case ELLIPSIS -> {}
        }
        if (selected) {
            pen.draw(outline, theme.text(), 3);
        }
        Point middle = Boxes.middle(graph.box(index));
        for (int line = 0; line < bubble.lines().size(); line++) {
            double y = middle.y() + StateGraph.LINE * (line - (bubble.lines().size() - 1) / 2.0);
            pen.center(bubble.lines().get(line), StateGraph.lettering(line), ink, new Point(middle.x(), y));
        }
    }
}
