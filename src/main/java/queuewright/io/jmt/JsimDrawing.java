package queuewright.io.jmt;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import queuewright.io.jmt.xml.Xml;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Point;

/** Carries over the positions and bends of a {@code <jmodel>}. */
public record JsimDrawing(JsimFile file, Xml jmodel) {
    /** The mean width of a letter in JMT's labels, in pixels. */
    private static final double LETTER = 5.5;

    private static final double FARTHEST = 100_000;

    /** The size of JMT's symbol. Its position is the top left corner of the symbol and the label below. */
    static Point symbol(NodeType type) {
        return switch (type) {
            case QUEUE -> new Point(80, 40);
            case DELAY, STATE -> new Point(60, 80);
            case SOURCE, SINK -> new Point(40, 34);
            case ROUTER, FORK, JOIN -> new Point(40, 36);
        };
    }

    /** From a node's position in JMT to the middle of its symbol. */
    public static Point toMiddle(String name, NodeType type) {
        return new Point(
                Math.max(symbol(type).x(), LETTER * name.length()) / 2,
                symbol(type).y() / 2);
    }

    Model applyTo(Model model) {
        Map<String, Xml> positions = new HashMap<>();
        for (Xml station : jmodel.all("station")) {
            station.only("position")
                    .ifPresent(position -> file.nodeNames()
                            .known(station.get("name"))
                            .ifPresent(name -> positions.put(name, position)));
        }
        Map<String, Node> placed = new LinkedHashMap<>();
        model.nodes()
                .forEach(node -> placed.put(
                        node.name(), orbit(node, model, placed).orElseGet(() -> placed(node, positions, placed))));
        if (placed.values().stream().map(Node::position).distinct().count() < Math.min(2, placed.size())) {
            return model;
        }
        Map<List<String>, List<Point>> bends = new HashMap<>();
        for (Xml shape : jmodel.all("connectionShape")) {
            Node from = placed.get(shape.get("source"));
            if (from != null && from.position() != null) {
                bends.put(List.of(from.name(), shape.get("target")), bends(shape, from, from.position()));
            }
        }
        return DrawingStretch.of(model.withNodes(List.copyOf(placed.values()))
                .withArcs(model.arcs().stream()
                        .map(arc -> arc.withBends(bends.getOrDefault(List.of(arc.from(), arc.to()), List.of())))
                        .toList()));
    }

    /** A delay that the reader added for retrials stands below its queue, and faces the other way. */
    private static Optional<Node> orbit(Node node, Model model, Map<String, Node> earlier) {
        return model.arcs().stream()
                .filter(arc -> node.type() == NodeType.DELAY
                        && arc.isLoss()
                        && arc.to().equals(node.name()))
                .findFirst()
                .map(arc -> earlier.get(arc.from()))
                .map(queue -> queue.position() == null
                        ? node
                        : node.withPosition(queue.position().plus(new Point(0, 110)))
                                .withFlipped(!queue.flipped()));
    }

    /** A router that the reader added stands beside the class switch or below the join that it came from. */
    private Node placed(Node node, Map<String, Xml> positions, Map<String, Node> earlier) {
        Xml position = positions.get(node.name());
        if (file.nodeNames().known(node.name()).isEmpty()) {
            Node origin = Objects.requireNonNull(
                    earlier.get(file.sendersTo(file.node(node.name())).get(0).name()));
            Point at = origin.position();
            Point step = origin.type() == NodeType.JOIN ? new Point(0, 30) : new Point(origin.flipped() ? -30 : 30, 0);
            return at == null
                    ? node
                    : node.withPosition(new Point(at.x() + step.x(), at.y() + step.y()))
                            .withFlipped(origin.flipped());
        }
        if (position == null) {
            return node;
        }
        Point offset = toMiddle(node.name(), drawnAs(node));
        boolean turned = Math.cos(Math.toRadians(position.number("angle", 0))) < -0.5;
        return node.withPosition(point(position, offset))
                .withFlipped(position.flag(position.get("rotate", "false"), "rotate") != turned);
    }

    private NodeType drawnAs(Node node) {
        return file.node(node.name()).passes() ? NodeType.ROUTER : node.type();
    }

    /** Each piece but the last ends at a bend, which is measured from where the connection leaves its node. */
    private List<Point> bends(Xml shape, Node from, Point middle) {
        Point port = new Point(
                middle.x() + (from.flipped() ? -1 : 1) * symbol(drawnAs(from)).x() / 2, middle.y());
        List<Xml> pieces = shape.all("arc");
        return pieces.stream()
                .limit(Math.max(0, pieces.size() - 1))
                .map(piece -> point(piece.child("target"), port))
                .toList();
    }

    private static Point point(Xml written, Point offset) {
        return new Point(bounded(written.number("x")) + offset.x(), bounded(written.number("y")) + offset.y());
    }

    private static double bounded(double coordinate) {
        return Math.max(-FARTHEST, Math.min(FARTHEST, coordinate));
    }
}
