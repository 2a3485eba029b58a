package queuewright.render.diagram.paint;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import queuewright.edit.Lists;
import queuewright.model.Point;
import queuewright.model.words.Words;
import queuewright.render.diagram.Boxes;
import queuewright.render.diagram.Caption;
import queuewright.render.diagram.Diagram;
import queuewright.render.diagram.Folding;
import queuewright.render.diagram.NodeFigure;
import queuewright.render.diagram.Pen;
import queuewright.render.diagram.TextStyle;
import queuewright.render.style.Theme;

/** Paints a group with its totals: a box if it is folded, and else an outline around its nodes. */
record GroupPainter(Pen pen, Diagram diagram, ResultLabels readings) {
    private static final double DIMMED = 0.4;

    /** The part of an open group that lies under everything else. */
    void outline(Folding.Frame frame, boolean withText) {
        Shape shape = frame.shape();
        pen.fill(shape, Theme.translucent(pen.arc(), 0.05));
        pen.draw(shape, pen.tint(pen.arc(), 0.55), 1.1);
        toggle(frame);
        if (withText) {
            Rectangle2D name = frame.name();
            pen.write(frame.title(), TextStyle.NAME, pen.theme().text(), name.getX(), name.getCenterY());
            pen.write(
                    String.join(Caption.SEPARATOR, readings.of(frame.group()).totals()),
                    TextStyle.VALUE,
                    ink(false),
                    name.getMaxX() + 8,
                    name.getCenterY() + 0.7);
        }
    }

    void box(Folding.Frame frame, boolean withText) {
        NodeFigure figure = diagram.figures()
                .get(diagram.model()
                        .indexOfNode(diagram.folding()
                                .nesting()
                                .nodes(frame.index())
                                .get(0)
                                .name()));
        Rectangle2D symbol = figure.symbol();
        GroupLabel label = readings.of(frame.group());
        Color edge = pen.theme().text();
        // A second card shows from behind, as there is more inside.
        pen.outlined(Boxes.rounded(Boxes.grown(symbol, -6, 0, 4), 8), pen.paper(), pen.tint(edge, 0.5), 1.1);
        pen.outlined(Boxes.rounded(symbol, 8), pen.tint(pen.arc(), 0.07), edge, 1.5);
        toggle(frame);
        if (!withText) {
            return;
        }
        pen.center(frame.title(), TextStyle.NAME, edge, figure.titleAt());
        List<String> lines = Lists.joined(label.totals(), label.notes());
        double pitch = Math.min(TextStyle.LINE, (symbol.getHeight() - 6) / Math.max(1, lines.size()));
        for (int i = 0; i < lines.size(); i++) {
            pen.center(
                    lines.get(i),
                    i < label.totals().size() ? TextStyle.VALUE : TextStyle.SMALL,
                    ink(label.holdsBottleneck()),
                    new Point(symbol.getCenterX(), symbol.getCenterY() + pitch * (i - (lines.size() - 1) / 2.0)));
        }
        Point below = figure.captionAt(0);
        pen.center(
                Words.counted(frame.group().nodes().size(), "node")
                        + (label.busiest().isEmpty() ? "" : Caption.SEPARATOR + label.busiest()),
                TextStyle.VALUE,
                pen.theme().mutedText(),
                new Point(below.x(), below.y() + 2));
        if (label.holdsBottleneck()) {
            new FigurePainter(pen, diagram, readings)
                    .badge(FigurePainter.badgeBox(diagram, figure), FigurePainter.BADGE);
        }
    }

    private void toggle(Folding.Frame frame) {
        Rectangle2D button = frame.toggle();
        double x = button.getCenterX();
        double y = button.getCenterY();
        pen.outlined(Boxes.rounded(button, 3), pen.paper(), pen.arc(), 1.1);
        pen.draw(new Line2D.Double(x - 4, y, x + 4, y), pen.theme().text(), 1.3);
        if (frame.group().folded()) {
            pen.draw(new Line2D.Double(x, y - 4, x, y + 4), pen.theme().text(), 1.3);
        }
    }

    private Color ink(boolean hot) {
        Color color = hot ? pen.hot() : pen.theme().accent();
        return readings.isOutdated() ? pen.tint(color, DIMMED) : color;
    }
}
