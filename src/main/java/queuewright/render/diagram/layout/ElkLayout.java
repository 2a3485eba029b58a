package queuewright.render.diagram.layout;

import java.awt.geom.Rectangle2D;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.elk.alg.layered.LayeredLayoutProvider;
import org.eclipse.elk.alg.layered.options.FixedAlignment;
import org.eclipse.elk.alg.layered.options.LayeredMetaDataProvider;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.alg.layered.options.NodePlacementStrategy;
import org.eclipse.elk.alg.layered.options.OrderingStrategy;
import org.eclipse.elk.core.data.LayoutMetaDataService;
import org.eclipse.elk.core.math.ElkPadding;
import org.eclipse.elk.core.options.Alignment;
import org.eclipse.elk.core.options.Direction;
import org.eclipse.elk.core.options.HierarchyHandling;
import org.eclipse.elk.core.options.PortConstraints;
import org.eclipse.elk.core.options.PortSide;
import org.eclipse.elk.core.util.NullElkProgressMonitor;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.ElkPort;
import org.eclipse.elk.graph.util.ElkGraphUtil;
import org.jspecify.annotations.Nullable;
import queuewright.edit.groups.Cover;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Point;
import queuewright.render.diagram.ArcBundle;
import queuewright.render.diagram.ArcBundles;
import queuewright.render.diagram.Boxes;
import queuewright.render.diagram.CaptionContext;
import queuewright.render.diagram.CoverRegions;
import queuewright.render.diagram.FeedbackArcs;
import queuewright.render.diagram.NodeFigure;
import queuewright.render.diagram.RegionLabel;

/** Computes node positions by ELK's layered algorithm. Arcs are routed separately, by {@code route.Router}. */
final class ElkLayout {
    private static final double BETWEEN_LAYERS = 70;
    private static final double BETWEEN_NODES = 20;

    /** How far below a center, or the timeout around it, its loss arcs run. */
    private static final double BELOW = 40;

    /** With more nodes, ELK is told to be quick and compact rather than thorough and straight. */
    private static final int MANY = 100;

    static {
        LayoutMetaDataService.getInstance().registerLayoutMetaDataProviders(new LayeredMetaDataProvider());
    }

    private final Model model;
    private final CaptionContext context;
    private final List<NodeFigure> figures;
    private final List<ArcBundle> links;
    private final List<ArcBundle> forward;
    private ElkNode root = ElkGraphUtil.createGraph();

    /** The groups, outermost first, with the names of the nodes in each. */
    private final Map<ElkNode, Set<String>> groups = new LinkedHashMap<>();

    /** The figures stand at the origin. */
    ElkLayout(Model model, List<NodeFigure> figures) {
        this.model = model;
        this.figures = figures;
        this.context = CaptionContext.of(model, null);
        this.links = ArcBundles.of(model, context);
        this.forward = FeedbackArcs.forward(model, links);
    }

    /** Without groups. Given the positions of an earlier run, it leaves room where regions' borders will pass. */
    List<Point> flat(List<Point> earlier) {
        root = group(null);
        groups.clear();
        return run(IntStream.range(0, figures.size())
                .mapToObj(i -> earlier.isEmpty() ? room(figures.get(i)) : withBorders(i, earlier))
                .toList());
    }

    /** With a group for each resource, as far as they nest. */
    List<Point> grouped() {
        root = group(null);
        groups.clear();

        CoverRegions.smallestFirst(model).stream()
                .sorted(Comparator.comparing((Cover cover) -> !isConnected(cover))
                        .thenComparingInt(cover -> -cover.covers().size()))
                .forEach(this::addGroup);
        Stream.concat(Stream.of(root), groups.keySet().stream())
                .forEach(group ->
                        group.setProperty(LayeredOptions.HIERARCHY_HANDLING, HierarchyHandling.INCLUDE_CHILDREN));
        return run(figures.stream().map(this::room).toList());
    }

    private List<Point> run(List<Rectangle2D> rooms) {
        Map<String, ElkNode> named = new HashMap<>();
        List<ElkNode> nodes = IntStream.range(0, rooms.size())
                .mapToObj(i -> node(figures.get(i), rooms.get(i)))
                .toList();
        for (int i = 0; i < nodes.size(); i++) {
            named.putIfAbsent(figures.get(i).node().name(), nodes.get(i));
        }
        for (ArcBundle link : forward) {
            ElkGraphUtil.createSimpleEdge(
                    Objects.requireNonNull(named.get(link.ends().from()))
                            .getPorts()
                            .get(link.ends().loss() ? 2 : 1),
                    Objects.requireNonNull(named.get(link.ends().to()))
                            .getPorts()
                            .get(0));
        }
        synchronized (ElkLayout.class) {
            new LayeredLayoutProvider().layout(root, new NullElkProgressMonitor());
        }
        return IntStream.range(0, nodes.size())
                .mapToObj(i -> middle(nodes.get(i), rooms.get(i)))
                .toList();
    }

    private Rectangle2D withBorders(int index, List<Point> earlier) {
        String name = figures.get(index).node().name();
        Rectangle2D room = room(figures.get(index));
        double side = CoverRegions.SIDE - 10;
        for (Cover cover : Cover.all(model)) {
            List<String> covers = cover.covers();
            if (covers.contains(name)) {
                boolean first = forward.stream()
                        .map(ArcBundle::ends)
                        .noneMatch(ends -> ends.to().equals(name) && covers.contains(ends.from()));
                boolean last = forward.stream()
                        .map(ArcBundle::ends)
                        .noneMatch(ends -> ends.from().equals(name) && covers.contains(ends.to()));
                boolean crowded = IntStream.range(0, earlier.size())
                        .anyMatch(other ->
                                !covers.contains(figures.get(other).node().name())
                                        && Math.abs(earlier.get(other).x()
                                                        - earlier.get(index).x())
                                                < 2 * BETWEEN_LAYERS);
                double wide = covers.size() == 1
                        ? Math.max(side, (RegionLabel.of(model, cover, context).leastWidth() - room.getWidth()) / 2)
                        : side;
                room = Boxes.between(
                        new Point(room.getMinX() - (first ? wide : 0), room.getMinY() - (crowded ? 50 : 0)),
                        new Point(
                                room.getMaxX() + (last ? wide : 0),
                                room.getMaxY() + (crowded ? CoverRegions.BOTTOM : 0)));
                side = CoverRegions.NESTING;
            }
        }
        return Boxes.onGrid(room);
    }

    /** Centers along a route make a better group than centers side by side, which line up by themselves. */
    private boolean isConnected(Cover cover) {
        return forward.stream()
                .anyMatch(link -> cover.covers().contains(link.ends().from())
                        && cover.covers().contains(link.ends().to()));
    }

    private void addGroup(Cover cover) {
        Set<String> members = members(cover);
        ElkNode parent = root;
        for (Map.Entry<ElkNode, Set<String>> group : groups.entrySet()) {
            if (group.getValue().containsAll(members)) {
                parent = group.getKey();
            } else if (!Collections.disjoint(group.getValue(), members)) {
                return;
            }
        }
        if (!members.isEmpty()) {
            ElkNode group = group(parent);
            double side = members.size() > 1
                    ? CoverRegions.SIDE
                    : Math.max(
                            CoverRegions.SIDE,
                            (RegionLabel.of(model, cover, context).leastWidth() - 110) / 2);
            boolean repeats = members.equals(groups.get(parent));
            group.setProperty(
                    LayeredOptions.PADDING,
                    repeats
                            ? new ElkPadding(30, CoverRegions.NESTING, CoverRegions.NESTING, CoverRegions.NESTING)
                            : new ElkPadding(50, side - 20, CoverRegions.BOTTOM, side - 20));
            groups.put(group, members);
        }
    }

    /** Its centers, and the routers, forks and joins that lie wholly between them. */
    private Set<String> members(Cover cover) {
        Set<String> members = new HashSet<>();
        for (Node node : model.nodes()) {
            List<String> neighbours = node.type().isCenter()
                    ? List.of()
                    : forward.stream()
                            .map(ArcBundle::ends)
                            .filter(ends ->
                                    ends.from().equals(node.name()) || ends.to().equals(node.name()))
                            .map(ends -> ends.from().equals(node.name()) ? ends.to() : ends.from())
                            .toList();
            boolean leadsOn = !neighbours.isEmpty()
                    && forward.stream().anyMatch(link -> link.ends().from().equals(node.name()));
            if (cover.covers().contains(node.name())
                    || (leadsOn
                            && node.type() != NodeType.SOURCE
                            && cover.covers().containsAll(neighbours))) {
                members.add(node.name());
            }
        }
        return members;
    }

    private ElkNode group(@Nullable ElkNode parent) {
        ElkNode group = ElkGraphUtil.createNode(parent);
        group.setProperty(LayeredOptions.DIRECTION, Direction.RIGHT);

        group.setProperty(LayeredOptions.SPACING_NODE_NODE, BETWEEN_NODES);
        group.setProperty(LayeredOptions.SPACING_EDGE_NODE, BETWEEN_NODES);
        group.setProperty(LayeredOptions.SPACING_EDGE_EDGE, BETWEEN_NODES);
        group.setProperty(LayeredOptions.SPACING_NODE_NODE_BETWEEN_LAYERS, BETWEEN_LAYERS);
        group.setProperty(LayeredOptions.SPACING_EDGE_NODE_BETWEEN_LAYERS, 20.0);
        group.setProperty(LayeredOptions.NODE_PLACEMENT_BK_FIXED_ALIGNMENT, FixedAlignment.BALANCED);
        if (figures.size() > MANY) {
            group.setProperty(LayeredOptions.THOROUGHNESS, 2);
            group.setProperty(LayeredOptions.NODE_PLACEMENT_STRATEGY, NodePlacementStrategy.SIMPLE);
            group.setProperty(LayeredOptions.SPACING_NODE_NODE, 3 * BETWEEN_NODES);
        } else if (parent == null) {
            group.setProperty(LayeredOptions.CONSIDER_MODEL_ORDER_STRATEGY, OrderingStrategy.NODES_AND_EDGES);
        }
        return group;
    }

    private ElkNode node(NodeFigure figure, Rectangle2D room) {
        ElkNode parent = root;
        for (Map.Entry<ElkNode, Set<String>> group : groups.entrySet()) {
            parent = group.getValue().contains(figure.node().name()) ? group.getKey() : parent;
        }
        ElkNode node = ElkGraphUtil.createNode(parent);
        node.setDimensions(room.getWidth(), room.getHeight());
        node.setProperty(LayeredOptions.PORT_CONSTRAINTS, PortConstraints.FIXED_POS);
        node.setProperty(LayeredOptions.ALIGNMENT, Alignment.LEFT);
        for (PortSide side : List.of(PortSide.WEST, PortSide.EAST)) {
            ElkPort port = ElkGraphUtil.createPort(node);
            port.setProperty(LayeredOptions.PORT_SIDE, side);
            port.setLocation(side == PortSide.WEST ? 0 : room.getWidth(), -room.getY());
        }
        if (losesJobs(figure)) {
            ElkPort port = ElkGraphUtil.createPort(node);
            port.setProperty(LayeredOptions.PORT_SIDE, PortSide.EAST);
            port.setLocation(room.getWidth(), room.getHeight());
        }
        return node;
    }

    private boolean losesJobs(NodeFigure figure) {
        return forward.stream()
                .anyMatch(link -> link.ends().loss()
                        && link.ends().from().equals(figure.node().name()));
    }

    /** A figure's bounds, and room after it for the labels of the arcs that leave it, and above it for a loop. */
    private Rectangle2D room(NodeFigure figure) {
        String name = figure.node().name();
        double label = forward.stream()
                .filter(link -> link.ends().from().equals(name))
                .mapToDouble(ArcBundle::labelWidth)
                .max()
                .orElse(0);
        double loop = links.stream()
                .filter(link -> link.ends().equals(new ArcBundle.Ends(name, name)))
                .mapToDouble(link -> 20 + link.labelHeight())
                .sum();
        Rectangle2D box = Boxes.grown(figure.bounds(), loop > 0 ? 10 : 0, loop, 0);
        box.add(box.getMaxX() + (label > 0 ? label + 20 : 0), 0);
        if (losesJobs(figure)) {
            box.add(
                    0,
                    box.getMaxY()
                            + BELOW
                            + (Cover.all(model).stream()
                                            .anyMatch(each -> each.isTimeout()
                                                    && each.covers().contains(name))
                                    ? BELOW
                                    : 0));
        }
        return Boxes.onGrid(box);
    }

    private static Point middle(ElkNode node, Rectangle2D room) {
        double x = -room.getX();
        double y = -room.getY();
        for (ElkNode part = node; part != null; part = part.getParent()) {
            x += part.getX();
            y += part.getY();
        }
        // The small shift keeps level nodes on the same side of a half step.
        return new Point(x + 0.3, y + 0.3);
    }
}
