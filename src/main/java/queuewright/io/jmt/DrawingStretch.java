package queuewright.io.jmt;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import queuewright.model.Arc;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Point;
import queuewright.model.Routing;
import queuewright.model.keys.NodeKeys;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;

/**
 * Scales up the positions of a JMT drawing, just enough for Queuewright's larger symbols and their captions. Each axis is
 * stretched piecewise, so nodes keep their alignment and their order.
 */
final class DrawingStretch {
    /** Nodes that are out of line by less than this were meant to be in line. */
    private static final double IN_LINE = 14;

    private static final double GRID = 10;
    private static final double LETTER = 7.2;
    private static final double TEXT_LINE = 17;
    private static final double WIDEST = 200;
    private static final double ARC_ROOM = 80;
    private static final double ROW_GAP = 14;
    private static final double WIDE_GAP = 110;
    private static final double ZONE = 45;
    private static final int MOST_CLASS_LINES = 4;

    /** A node's room around its middle, estimated from its text, the widest label on its arcs, and the resources that are drawn around it. */
    private record Room(Point middle, double side, double above, double below, double label, Set<String> zones) {}

    private DrawingStretch() {}

    static Model of(Model model) {
        Map<String, Set<String>> zones = new HashMap<>();
        model.resources()
                .forEach(each -> each.covers()
                        .forEach(center -> zones.computeIfAbsent(center, absent -> new HashSet<>())
                                .add(each.name())));
        Map<String, List<JobClass>> homes =
                model.classes().stream().collect(Collectors.groupingBy(each -> String.valueOf(each.reference())));
        Map<String, Double> labels = new HashMap<>();
        model.arcs().forEach(arc -> labels.merge(arc.from(), label(arc), Math::max));
        List<Room> rooms = model.nodes().stream()
                .filter(node -> node.position() != null)
                .map(node -> room(
                        node,
                        homes.getOrDefault(node.name(), List.of()),
                        model.classes().size() > 1,
                        labels.getOrDefault(node.name(), 0.0),
                        zones.getOrDefault(node.name(), Set.of())))
                .toList();
        if (rooms.isEmpty()) {
            return model;
        }
        Axis across = new Axis(rooms, Point::x);
        Axis down = new Axis(rooms, Point::y);
        down.stretch((upper, lower) -> isBeside(upper, lower, across, down) ? 0 : height(upper, lower));
        across.stretch((left, right) -> {
            double gap = down.at(right.middle()) - down.at(left.middle());
            return Math.abs(gap) >= (gap > 0 ? height(left, right) : height(right, left))
                    ? 0
                    : width(left, right) + left.label();
        });
        Set<Point> taken = new HashSet<>();
        List<Node> nodes = new ArrayList<>();
        for (Node node : model.nodes()) {
            Point at = node.position() == null ? null : new Point(across.at(node.position()), down.at(node.position()));
            nodes.add(node.withPosition(taken.add(at) ? at : null));
        }
        return model.withNodes(nodes)
                .withArcs(model.arcs().stream()
                        .map(arc -> arc.withBends(arc.bends().stream()
                                .map(bend -> new Point(across.at(bend), down.at(bend)))
                                .toList()))
                        .toList());
    }

    /** Whether they are, for their sizes, further apart across than down. */
    private static boolean isBeside(Room upper, Room lower, Axis across, Axis down) {
        return Math.abs(across.line(upper.middle()) - across.line(lower.middle())) / width(upper, lower)
                > (down.line(lower.middle()) - down.line(upper.middle())) / height(upper, lower);
    }

    private static double width(Room left, Room right) {
        return left.side() + right.side() + ARC_ROOM + borders(left, right);
    }

    private static double height(Room upper, Room lower) {
        return upper.below() + lower.above() + ROW_GAP + borders(upper, lower);
    }

    private static double borders(Room one, Room other) {
        return one.zones().equals(other.zones())
                ? 0
                : ZONE
                        * (Math.min(1, one.zones().size())
                                + Math.min(1, other.zones().size()));
    }

    private static Room room(Node node, List<JobClass> atHome, boolean namesClasses, double label, Set<String> zones) {
        List<Integer> letters = new ArrayList<>();
        if (node.service() instanceof ByClass.Each each) {
            each.values().entrySet().stream()
                    .limit(MOST_CLASS_LINES)
                    .forEach(time -> letters.add(time.getKey().length() + 2 + letters(time.getValue())));
        } else if (node.service() instanceof ByClass.Shared shared) {
            letters.add(letters(shared.value()));
        }
        atHome.stream()
                .limit(MOST_CLASS_LINES)
                .forEach(each -> letters.add(
                        each.isClosed()
                                ? each.name().length() + 14
                                : (namesClasses ? each.name().length() + 4 : 0)
                                        + (each.interarrival() == null ? 10 : 26)));
        // A capacity brings a line for the losses.
        letters.addAll(Collections.nCopies(NodeKeys.furtherNumbers(node) + (node.capacity() == null ? 0 : 1), 18));
        if (node.routing() != Routing.PROBABILITY || !node.routingByClass().isEmpty()) {
            letters.add(node.routingByClass().isEmpty() ? 16 : 24);
        }
        if (node.type().isCenter() || node.type() == NodeType.SINK) {
            letters.add(9);
        }
        double text = LETTER
                * Math.max(
                        node.name().length() + 1,
                        letters.stream().mapToInt(count -> count).max().orElse(0));
        double half = node.type() == NodeType.DELAY ? 42 : 24;
        return new Room(
                Objects.requireNonNull(node.position()),
                Math.max(node.type() == NodeType.QUEUE ? 104 : 52, Math.min(WIDEST, text)) / 2,
                half + 25,
                half + 6 + TEXT_LINE * letters.size(),
                label,
                zones);
    }

    private static double label(Arc arc) {
        return LETTER
                * Stream.of(arc.jobClass(), arc.becomes())
                        .filter(Objects::nonNull)
                        .mapToInt(name -> Math.min(name.length(), 20) + 5)
                        .sum();
    }

    private static int letters(Quantity time) {
        return time.isNumber() ? Math.min(10, time.text().length()) + 2 : 22;
    }

    /** One axis: the lines on which nodes stand in JMT, and where each goes. */
    private static final class Axis {
        private final ToDoubleFunction<Point> coordinate;
        private final NavigableMap<Double, List<Room>> lines = new TreeMap<>();
        private final NavigableMap<Double, Double> moved = new TreeMap<>();

        Axis(List<Room> rooms, ToDoubleFunction<Point> coordinate) {
            this.coordinate = coordinate;
            for (Room room : rooms.stream()
                    .sorted(Comparator.comparingDouble(each -> coordinate.applyAsDouble(each.middle())))
                    .toList()) {
                double at = coordinate.applyAsDouble(room.middle());
                lines.computeIfAbsent(
                                lines.isEmpty() || at - lines.lastKey() > IN_LINE ? at : lines.lastKey(),
                                absent -> new ArrayList<>())
                        .add(room);
            }
        }

        /** Only a wide gap shrinks, and each pair of nodes gets the distance that it needs. */
        void stretch(ToDoubleBiFunction<Room, Room> needed) {
            for (Map.Entry<Double, List<Room>> line : lines.entrySet()) {
                Map.Entry<Double, Double> last = moved.lastEntry();
                double at = last == null
                        ? line.getKey()
                        : last.getValue() + Math.min(WIDE_GAP, line.getKey() - last.getKey());
                for (Map.Entry<Double, Double> earlier : moved.descendingMap().entrySet()) {
                    if (at - earlier.getValue() > 3 * WIDEST) {
                        break;
                    }
                    for (Room before : lines.getOrDefault(earlier.getKey(), List.of())) {
                        for (Room room : line.getValue()) {
                            at = Math.max(at, earlier.getValue() + needed.applyAsDouble(before, room));
                        }
                    }
                }
                moved.put(line.getKey(), GRID * Math.ceil(at / GRID));
            }
        }

        /** The line that a point is on, or else its own coordinate. */
        double line(Point point) {
            double at = coordinate.applyAsDouble(point);
            Double line = lines.floorKey(at + 1e-9);
            return line != null && at - line <= IN_LINE ? line : at;
        }

        /** Between lines a point keeps its proportions, and beyond them it is half as far out again. */
        double at(Point point) {
            double at = line(point);
            Map.Entry<Double, Double> low = moved.floorEntry(at);
            Map.Entry<Double, Double> high = moved.higherEntry(at);
            Map.Entry<Double, Double> near = Objects.requireNonNull(low == null ? high : low);
            double slope = low == null || high == null
                    ? 1.5
                    : (high.getValue() - low.getValue()) / (high.getKey() - low.getKey());
            return GRID * Math.rint((near.getValue() + slope * (at - near.getKey())) / GRID) + 0.0;
        }
    }
}
