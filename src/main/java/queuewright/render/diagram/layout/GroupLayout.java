package queuewright.render.diagram.layout;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import queuewright.edit.Lists;
import queuewright.edit.groups.Cover;
import queuewright.edit.groups.Nesting;
import queuewright.model.Arc;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Point;
import queuewright.model.groups.Group;
import queuewright.render.diagram.Boxes;
import queuewright.render.diagram.CaptionContext;
import queuewright.render.diagram.Diagram;
import queuewright.render.diagram.Folding;
import queuewright.render.diagram.NodeFigure;
import queuewright.render.diagram.route.Grid;

/** Lays out a model that has groups, from the inside out: each group by itself, and then as one node among its neighbours. */
final class GroupLayout {
    /** The names of a source and a sink that stand for all that lies outside a group. Names in a model are never blank. */
    private static final String BEFORE = " ";

    private static final String AFTER = "  ";

    private final Model model;
    private final Nesting nesting;
    private final CaptionContext context;
    private final Map<String, Point> positions = new HashMap<>();

    private GroupLayout(Model model) {
        this.model = model;
        nesting = new Nesting(model);
        context = CaptionContext.of(model, null);
    }

    /** For a model without positions. */
    static Model of(Model model) {
        GroupLayout layout = new GroupLayout(model);
        layout.nesting.innerFirst().forEach(group -> layout.arrange(group, layout.nesting.nodes(group)));
        layout.arrange(Nesting.NONE, model.nodes());
        return model.withNodes(layout.placed(model.nodes()));
    }

    private void arrange(int group, List<Node> nodes) {
        // Each node's stand-in: itself, or the first node of the group around it that lies directly in this one.
        Map<String, String> standIns = new HashMap<>();
        Map<String, Point> anchors = new HashMap<>();
        List<NodeFigure> figures = new ArrayList<>();
        for (Node node : nodes) {
            List<Integer> around = nesting.outwards(nesting.home(node.name()));
            int depth = group == Nesting.NONE ? around.size() : around.indexOf(group);
            Node standIn =
                    depth == 0 ? node : nesting.nodes(around.get(depth - 1)).get(0);
            standIns.put(node.name(), standIn.name());
            if (depth == 0) {
                figures.add(new NodeFigure(node, context));
            } else if (standIn.equals(node)) {
                int inner = around.get(depth - 1);
                Rectangle2D symbol = symbolOf(inner);
                anchors.put(node.name(), Grid.snap(Boxes.middle(symbol)));
                figures.add(new NodeFigure(
                        Node.of(node.name(), NodeType.QUEUE),
                        new Folding.Box(
                                model.groups().get(inner).name(),
                                node.name(),
                                Boxes.around(new Point(0, 0), symbol.getWidth(), symbol.getHeight()),
                                false)));
            }
        }
        if (group != Nesting.NONE && !model.isDemandForm()) {
            figures.add(new NodeFigure(Node.of(BEFORE, NodeType.SOURCE), context));
            figures.add(new NodeFigure(Node.of(AFTER, NodeType.SINK), context));
        }
        List<Point> points = AutoLayout.points(level(figures, standIns, anchors.keySet()), figures);
        Map<String, Point> found = new HashMap<>();
        IntStream.range(0, points.size())
                .forEach(i -> found.put(figures.get(i).node().name(), Grid.snap(points.get(i))));
        Point origin = new Point(0, 0);
        standIns.forEach((node, standIn) -> {
            Point old = positions.getOrDefault(node, origin);
            Point from = anchors.getOrDefault(standIn, old);
            Point to = found.getOrDefault(standIn, origin);
            positions.put(node, new Point(old.x() + to.x() - from.x(), old.y() + to.y() - from.y()));
        });
    }

    /** The model of these figures alone. */
    private Model level(List<NodeFigure> figures, Map<String, String> standIns, Set<String> boxes) {
        List<Arc> arcs = new ArrayList<>();
        for (Arc arc : model.arcs()) {
            String from = standIns.getOrDefault(arc.from(), BEFORE);
            String to = standIns.getOrDefault(arc.to(), AFTER);
            if (from.equals(BEFORE) || to.equals(AFTER) || boxes.contains(from) || boxes.contains(to)) {
                if (!from.equals(to) && !(from.equals(BEFORE) && to.equals(AFTER))) {
                    arcs.add(Arc.of(from, to).withOn(from.equals(BEFORE) ? Arc.On.COMPLETION : arc.on()));
                }
            } else {
                arcs.add(arc);
            }
        }
        Model inside = Cover.mapped(
                Cover.filtered(model, standIns.keySet()::containsAll),
                covers -> covers.stream()
                        .map(node -> standIns.getOrDefault(node, node))
                        .distinct()
                        .toList());
        return Cover.filtered(inside, covers -> covers.size() != 1 || !boxes.contains(covers.get(0)))
                .withNodes(figures.stream().map(NodeFigure::node).toList())
                .withArcs(arcs.stream().distinct().toList())
                .withGroups(List.of())
                .withClasses(Lists.mapped(
                        model.classes(),
                        each -> each.withReference(
                                standIns.get(context.startNodes().get(each.name())))));
    }

    /** The box or the outline of a group that is laid out already. */
    private Rectangle2D symbolOf(int group) {
        Set<String> own = Set.copyOf(model.groups().get(group).nodes());
        List<Group> groups = IntStream.range(0, model.groups().size())
                .filter(each -> nesting.outwards(each).contains(group))
                .mapToObj(model.groups()::get)
                .toList();
        Diagram diagram = new Diagram();
        diagram.preview(
                Cover.filtered(model, own::containsAll)
                        .withNodes(placed(nesting.nodes(group)))
                        .withGroups(groups)
                        .withArcs(List.of())
                        .withNotes(List.of()),
                null);
        return model.groups().get(group).folded()
                ? diagram.figures().get(0).symbol()
                : diagram.frames().get(diagram.frames().size() - 1).bounds();
    }

    private List<Node> placed(List<Node> nodes) {
        return Lists.mapped(nodes, node -> node.withPosition(positions.get(node.name())));
    }
}
