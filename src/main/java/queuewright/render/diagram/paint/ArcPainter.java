package queuewright.render.diagram.paint;

import java.awt.Color;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import queuewright.model.Point;
import queuewright.render.diagram.ArcBundle;
import queuewright.render.diagram.Boxes;
import queuewright.render.diagram.Caption;
import queuewright.render.diagram.Pen;
import queuewright.render.diagram.TextStyle;
import queuewright.render.diagram.route.Wire;

/** Paints a link: a line as wide as its flow, an arrowhead and a label. */
public record ArcPainter(Pen pen, ResultLabels readings) {
    private static final double RADIUS = 9;
    private static final double HEAD = 10;

    void line(ArcBundle link, Wire wire) {
        if (link.isImplied()) {
            arrow(pen, wire.corners(), pen.tint(pen.arc(), 0.55), 1.3, 2, 4);
        } else {
            Color color = link.faded()
                    ? pen.tint(pen.arc(), 0.25)
                    : link.jobClass() < 0 ? pen.arc() : pen.theme().series(link.jobClass());
            arrow(
                    pen,
                    wire.corners(),
                    color,
                    link.faded() ? 1.2 : 1.2 + 1.6 * readings.flow(link.ends()),
                    readings.isSideBranch(link.ends()) ? new float[] {7, 6} : new float[0]);
        }
    }

    public static void arrow(Pen pen, List<Point> corners, Color color, double width, float... dashes) {
        Point tip = corners.get(corners.size() - 1);
        Point base = Boxes.towards(tip, corners.get(corners.size() - 2), HEAD);
        List<Point> shaft = new ArrayList<>(corners);
        shaft.set(shaft.size() - 1, Boxes.towards(tip, base, HEAD - 2));
        pen.draw(Boxes.line(shaft, RADIUS), color, width, dashes);
        double acrossX = 0.45 * (tip.y() - base.y());
        double acrossY = 0.45 * (base.x() - tip.x());
        Path2D head = new Path2D.Double();
        head.moveTo(tip.x(), tip.y());
        head.lineTo(base.x() + acrossX, base.y() + acrossY);
        head.lineTo(base.x() - acrossX, base.y() - acrossY);
        head.closePath();
        pen.fill(head, color);
    }

    void label(ArcBundle link, Wire wire, Color edge) {
        if (link.rows().isEmpty()) {
            return;
        }
        if (!Boxes.holds(wire.label(), wire.tie())) {
            pen.draw(Boxes.line(List.of(wire.tie(), Boxes.middle(wire.label())), 0), pen.arc(), 1, 1, 2);
            pen.fill(Boxes.circle(wire.tie(), 2), pen.arc());
        }
        pen.outlined(Boxes.rounded(wire.label(), 10), pen.paper(), edge, 1);
        for (int i = 0; i < link.rows().size(); i++) {
            ArcBundle.Row row = link.rows().get(i);
            Rectangle2D box = ArcBundle.rowBox(wire.label(), i);
            double x = box.getX() + ArcBundle.PADDING;
            if (row.jobClass() >= 0) {
                pen.fill(
                        Boxes.circle(new Point(x + 4, box.getCenterY()), 3.5),
                        pen.theme().series(row.jobClass()));
                x += Caption.DOT;
            }
            pen.write(
                    row.text(),
                    TextStyle.VALUE,
                    row.derived() ? pen.theme().mutedText() : pen.theme().text(),
                    x,
                    box.getCenterY());
        }
    }
}
