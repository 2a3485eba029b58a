package queuewright.render.diagram.paint;

import java.awt.Color;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import queuewright.model.Point;
import queuewright.render.diagram.ArcBundle;
import queuewright.render.diagram.Boxes;
import queuewright.render.diagram.Caption;
import queuewright.render.diagram.Pen;
import queuewright.render.diagram.RegionLabel;
import queuewright.render.diagram.TextStyle;
import queuewright.render.diagram.route.Wire;

/** Paints a link: a line as wide as its flow, an arrowhead and a label. */
public record ArcPainter(Pen pen, ResultLabels readings) {
    private static final double RADIUS = 9;
    private static final double HEAD = 10;
    private static final int MOST_IN_A_TRUNK = 20;

    void line(ArcBundle link, Wire wire) {
        if (link.isImplied()) {
            arrow(pen, wire.corners(), pen.tint(pen.arc(), 0.55), 1.3, 2, 4);
        } else if (link.ends().loss()) {
            Color color = pen.tint(pen.theme().danger(), link.faded() ? 0.25 : 1);
            pen.fill(Boxes.circle(wire.corners().get(0), 3), color);
            arrow(pen, wire.corners(), color, width(link) + 0.3, 6, 4);
        } else {
            Color color = link.faded()
                    ? pen.tint(pen.arc(), 0.25)
                    : link.jobClass() < 0 ? pen.arc() : pen.theme().series(link.jobClass());
            arrow(
                    pen,
                    wire.corners(),
                    color,
                    width(link),
                    readings.isSideBranch(link.ends()) ? new float[] {7, 6} : new float[0]);
        }
    }

    /** Where the lines of different classes run together, the stretch gets the colour of all classes. */
    void trunks(List<ArcBundle> links, List<Wire> routes, List<Integer> visible) {
        for (boolean atStart : new boolean[] {true, false}) {
            Map<String, List<Integer>> byEnd = visible.stream()
                    .filter(i ->
                            links.get(i).jobClass() >= 0 && !links.get(i).ends().loss())
                    .collect(Collectors.groupingBy(i -> atStart
                            ? links.get(i).ends().from()
                            : links.get(i).ends().to()));
            for (List<Integer> group : byEnd.values()) {
                for (int i = 0; i < Math.min(MOST_IN_A_TRUNK, group.size()); i++) {
                    for (int j = 0; j < i; j++) {
                        ArcBundle one = links.get(group.get(i));
                        ArcBundle other = links.get(group.get(j));
                        if (one.jobClass() != other.jobClass()) {
                            trunk(
                                    routes.get(group.get(i)).trunk(routes.get(group.get(j)), atStart),
                                    atStart,
                                    Math.max(width(one), width(other)));
                        }
                    }
                }
            }
        }
    }

    private void trunk(List<Point> corners, boolean atStart, double width) {
        if (corners.size() > 1 && atStart) {
            pen.draw(Boxes.line(corners, RADIUS), pen.arc(), width);
        } else if (corners.size() > 1) {
            arrow(pen, corners, pen.arc(), width);
        }
    }

    private double width(ArcBundle link) {
        return link.faded() ? 1.2 : 1.2 + 1.6 * readings.flow(link.ends());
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
        String flow = flow(link);
        Rectangle2D label = labelBox(link, wire);
        pen.outlined(Boxes.rounded(label, 10), pen.paper(), edge, 1);
        for (int i = 0; i < link.rows().size(); i++) {
            ArcBundle.Row row = link.rows().get(i);
            Rectangle2D box = ArcBundle.rowBox(label, i);
            double x = box.getX() + ArcBundle.PADDING;
            if (row.jobClass() >= 0) {
                pen.fill(
                        Boxes.circle(new Point(x + 4, box.getCenterY()), 3.5),
                        pen.theme().series(row.jobClass()));
                x += Caption.DOT;
            }
            pen.write(
                    RegionLabel.joined(row.text(), flow),
                    TextStyle.VALUE,
                    link.ends().loss()
                            ? pen.theme().danger()
                            : row.derived()
                                    ? pen.theme().mutedText()
                                    : pen.theme().text(),
                    x,
                    box.getCenterY());
        }
    }

    /** The room that a loss arc's label keeps for its flow is taken only when that is known. */
    Rectangle2D labelBox(ArcBundle link, Wire wire) {
        if (!tellsFlow(link)) {
            return wire.label();
        }
        ArcBundle.Row row = link.rows().get(0);
        double width = (row.jobClass() < 0 ? 0 : Caption.DOT)
                + TextStyle.VALUE.width(RegionLabel.joined(row.text(), flow(link)));
        return Boxes.around(
                Boxes.middle(wire.label()),
                width + 2 * ArcBundle.PADDING,
                wire.label().getHeight());
    }

    private String flow(ArcBundle link) {
        return tellsFlow(link) ? readings.lossFlow(link.ends()) : "";
    }

    private static boolean tellsFlow(ArcBundle link) {
        return link.ends().loss() && link.rows().size() == 1;
    }
}
