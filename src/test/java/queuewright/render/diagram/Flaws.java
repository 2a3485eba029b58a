package queuewright.render.diagram;

import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import queuewright.model.Point;
import queuewright.render.diagram.route.Wire;

/** Finds what overlaps in a diagram, from its finished geometry alone. */
final class Flaws {
    private Flaws() {}

    static List<String> of(Diagram diagram) {
        List<String> flaws = new ArrayList<>();
        Map<String, Rectangle2D> solid = new LinkedHashMap<>();
        diagram.figures().forEach(figure -> solid.put(figure.node().name(), figure.bounds()));
        diagram.zones()
                .forEach(zone -> solid.put("the heading of " + zone.resource().name(), zone.heading()));
        diagram.cards().forEach(card -> solid.put("the note " + card.note().text(), card.bounds()));
        diagram.routes().stream()
                .filter(wire -> !wire.label().isEmpty())
                .forEach(wire -> solid.put("the label of " + name(wire), wire.label()));
        solid.forEach((one, box) -> solid.forEach((other, second) -> {
            if (one.compareTo(other) < 0 && box.intersects(second)) {
                flaws.add(one + " overlaps " + other);
            }
        }));
        for (Wire wire : diagram.routes()) {
            for (int i = 1; i < wire.corners().size(); i++) {
                check(diagram, wire, i, solid, flaws);
            }
        }
        for (ResourceRegion zone : diagram.zones()) {
            for (ResourceRegion other : diagram.zones()) {
                boolean crossed = other.shape().intersects(zone.heading())
                        && !other.shape().contains(zone.heading());
                boolean strangers = Collections.disjoint(
                        zone.resource().covers(), other.resource().covers());
                if (crossed || (strangers && other.shape().intersects(zone.bounds()))) {
                    flaws.add(other.resource().name() + " runs into "
                            + zone.resource().name());
                }
            }
            diagram.figures().stream()
                    .filter(figure -> figure.node().type().isCenter())
                    .filter(figure ->
                            zone.resource().covers().contains(figure.node().name())
                                    ? !zone.shape().contains(figure.symbol())
                                    : zone.shape().intersects(figure.symbol()))
                    .forEach(figure -> flaws.add(figure.node().name() + " is on the wrong side of "
                            + zone.resource().name()));
        }
        return flaws;
    }

    private static void check(
            Diagram diagram, Wire wire, int piece, Map<String, Rectangle2D> solid, List<String> flaws) {
        Line2D line = wire.segment(piece);
        String from = wire.demand().from().node();
        String to = wire.demand().to().node();
        if (line.getX1() != line.getX2() && line.getY1() != line.getY2()) {
            flaws.add(name(wire) + " is slanted");
        }
        solid.forEach((what, box) -> {
            boolean own = (piece == 1 && what.equals(from))
                    || (piece == wire.corners().size() - 1 && what.equals(to))
                    || what.equals("the label of " + name(wire));
            if (!own && Boxes.grown(box, -0.5).intersectsLine(line)) {
                flaws.add(name(wire) + " runs through " + what);
            }
        });
        for (Wire other : diagram.routes()) {
            boolean stranger = !other.demand().from().node().equals(from)
                    && !other.demand().to().node().equals(to);
            if (stranger
                    && IntStream.range(1, other.corners().size())
                            .anyMatch(i -> runsAlong(line, other.segment(i).getBounds2D()))) {
                flaws.add(name(wire) + " runs along " + name(other));
            }
        }
        for (ResourceRegion zone : diagram.zones()) {
            for (List<Point> loop : zone.loops()) {
                if (IntStream.range(0, loop.size())
                        .anyMatch(i -> runsAlong(line, Boxes.between(loop.get(i), loop.get((i + 1) % loop.size()))))) {
                    flaws.add(name(wire) + " runs along the border of "
                            + zone.resource().name());
                }
            }
        }
    }

    private static boolean runsAlong(Line2D line, Rectangle2D other) {
        Rectangle2D common = line.getBounds2D().createIntersection(other);
        return common.getWidth() >= 0 && common.getHeight() >= 0 && common.getWidth() + common.getHeight() > 0;
    }

    private static String name(Wire wire) {
        return wire.demand().from().node() + " → " + wire.demand().to().node();
    }
}
