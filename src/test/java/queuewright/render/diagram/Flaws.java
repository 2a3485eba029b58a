package queuewright.render.diagram;

import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import queuewright.edit.ArcEdits;
import queuewright.model.NodeType;
import queuewright.model.Point;
import queuewright.render.diagram.route.Grid;
import queuewright.render.diagram.route.Port;
import queuewright.render.diagram.route.Wire;

/** Finds what overlaps in a diagram, from its finished geometry alone. */
final class Flaws {
    /** Two lines that come this near, end to end, read as one. */
    private static final double GAP = 30;

    private Flaws() {}

    static List<String> of(Diagram diagram) {
        List<String> flaws = new ArrayList<>();
        Map<String, Rectangle2D> solid = new LinkedHashMap<>();
        diagram.figures().forEach(figure -> solid.put(figure.node().name(), figure.bounds()));
        diagram.zones()
                .forEach(zone -> solid.put("the heading of " + zone.cover().name(), zone.heading()));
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
            for (Wire other : diagram.routes()) {
                if (!other.equals(wire) && wire.bounds().intersects(Boxes.grown(other.bounds(), GAP))) {
                    misleading(wire, other).ifPresent(how -> flaws.add(name(wire) + how + name(other)));
                }
            }
        }
        for (CoverRegion zone : diagram.zones()) {
            for (CoverRegion other : diagram.zones()) {
                boolean crossed = other.shape().intersects(zone.heading())
                        && !other.shape().contains(zone.heading());
                boolean strangers = Collections.disjoint(
                        zone.cover().covers(), other.cover().covers());
                if (crossed || (strangers && other.shape().intersects(zone.bounds()))) {
                    flaws.add(
                            other.cover().name() + " runs into " + zone.cover().name());
                }
            }
            diagram.figures().stream()
                    .filter(figure -> figure.node().type().isCenter())
                    .filter(figure ->
                            zone.cover().covers().contains(figure.node().name())
                                    ? !zone.shape().contains(figure.symbol())
                                    : zone.shape().intersects(figure.symbol()))
                    .forEach(figure -> flaws.add(figure.node().name() + " is on the wrong side of "
                            + zone.cover().name()));
        }
        return flaws;
    }

    private static void check(
            Diagram diagram, Wire wire, int piece, Map<String, Rectangle2D> solid, List<String> flaws) {
        Line2D line = wire.segment(piece);
        String from = wire.demand().from().node().stripTrailing();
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
        for (CoverRegion zone : diagram.zones()) {
            if (!isInside(diagram, from, zone)
                    && !isInside(diagram, to, zone)
                    && zone.shape().intersects(Boxes.grown(line.getBounds2D(), 0.1))) {
                flaws.add(name(wire) + " runs through " + zone.cover().name());
            }
            for (List<Point> loop : zone.loops()) {
                if (IntStream.range(0, loop.size())
                        .anyMatch(i -> runsAlong(line, Boxes.between(loop.get(i), loop.get((i + 1) % loop.size()))))) {
                    flaws.add(name(wire) + " runs along the border of "
                            + zone.cover().name());
                }
            }
        }
    }

    /** Routers, forks and joins are never covered, but those on the way between covered centers stand inside. */
    private static boolean isInside(Diagram diagram, String name, CoverRegion zone) {
        int timeout = diagram.model().indexOfTimeout(name);
        if (timeout >= 0) {
            return zone.cover()
                    .covers()
                    .containsAll(diagram.model().timeouts().get(timeout).covers());
        }
        NodeFigure figure = diagram.figures().get(diagram.model().indexOfNode(name));
        NodeType type = figure.node().type();
        return zone.cover().covers().contains(name)
                || (!type.isCenter()
                        && ArcEdits.passesJobs(type)
                        && zone.shape().intersects(figure.symbol()));
    }

    /**
     * Two arcs may start together or end together, and otherwise only cross. One that runs forwards and one that runs back
     * part at the port.
     */
    private static Optional<String> misleading(Wire wire, Wire other) {
        List<Point> own = points(wire);
        List<Point> theirs = points(other);
        int start = common(own, theirs);
        int end = common(reversed(own), reversed(theirs));
        boolean alike = runsBack(wire) == runsBack(other);
        if (!alike && Math.max(start, end) > 1) {
            return Optional.of(" shares a stretch, but no direction, with ");
        }
        Set<Point> rest = new HashSet<>(theirs);
        for (int i = start; i < own.size() - end; i++) {
            if (rest.contains(own.get(i))
                    && (i == 0
                            || i == own.size() - 1
                            || wire.corners().contains(own.get(i))
                            || (i + 1 < own.size() - end && runsWith(own, theirs, i)))) {
                return Optional.of(" runs along or touches ");
            }
        }
        for (int i = 2; i < wire.corners().size() - 1; i++) {
            for (int j = 1; j < other.corners().size(); j++) {
                if (seemsToContinue(wire.segment(i), other.segment(j))) {
                    return Optional.of(" seems to go on as ");
                }
            }
        }
        return Optional.empty();
    }

    private static boolean runsWith(List<Point> own, List<Point> theirs, int index) {
        return Math.abs(theirs.indexOf(own.get(index)) - theirs.indexOf(own.get(index + 1))) == 1
                && theirs.contains(own.get(index + 1));
    }

    /** Level lines at one height that lead away from each other, or towards each other. */
    private static boolean seemsToContinue(Line2D one, Line2D other) {
        return one.getY1() == one.getY2()
                && other.getY1() == one.getY1()
                && other.getY2() == one.getY1()
                && (one.getX2() - one.getX1()) * (other.getX2() - other.getX1()) < 0
                && Boxes.grown(one.getBounds2D(), GAP, 1, 1).intersectsLine(other);
    }

    private static boolean runsBack(Wire wire) {
        Port from = wire.demand().from();
        return (wire.demand().to().clear().x() - from.clear().x()) * (from.flipped() ? -1 : 1) < 0;
    }

    /** The points of the grid on an arc, from where it is clear of one node to where it meets the other. */
    private static List<Point> points(Wire wire) {
        List<Point> corners = new ArrayList<>(wire.corners());
        int last = corners.size() - 1;
        corners.set(0, wire.demand().from().clear());
        corners.set(
                last,
                new Point(wire.demand().to().clear().x(), corners.get(last).y()));
        List<Point> points = new ArrayList<>(List.of(corners.get(0)));
        for (int i = 1; i <= last; i++) {
            for (double step = Grid.STEP;
                    step <= Boxes.distance(corners.get(i - 1), corners.get(i));
                    step += Grid.STEP) {
                points.add(Grid.snap(Boxes.towards(corners.get(i - 1), corners.get(i), step)));
            }
        }
        return points;
    }

    private static List<Point> reversed(List<Point> points) {
        List<Point> copy = new ArrayList<>(points);
        Collections.reverse(copy);
        return copy;
    }

    private static int common(List<Point> one, List<Point> other) {
        int count = 0;
        while (count < Math.min(one.size(), other.size()) && one.get(count).equals(other.get(count))) {
            count++;
        }
        return count;
    }

    private static boolean runsAlong(Line2D line, Rectangle2D other) {
        Rectangle2D common = line.getBounds2D().createIntersection(other);
        return common.getWidth() >= 0 && common.getHeight() >= 0 && common.getWidth() + common.getHeight() > 0;
    }

    private static String name(Wire wire) {
        return wire.demand().from().node() + " → " + wire.demand().to().node();
    }
}
