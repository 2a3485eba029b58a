package queuewright.edit.groups;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.Point;
import queuewright.model.Problem;
import queuewright.model.Timeout;
import queuewright.model.expr.Names;
import queuewright.model.groups.Group;
import queuewright.model.keys.NodeKeys;

/** The tree of a model's groups, and what their folding hides. Groups go by index, and nodes by name. */
public final class Nesting {
    /** Stands for the drawing itself, which holds all groups. */
    public static final int NONE = -1;

    private final Model model;
    private final int[] parents;
    private final List<Integer> innerFirst;
    private final Map<String, Integer> homes = new HashMap<>();
    private final Map<Integer, List<Node>> members = new HashMap<>();
    private final Map<Integer, Point> middles = new HashMap<>();

    public Nesting(Model model) {
        this.model = model;
        List<Group> groups = model.groups();
        parents = new int[groups.size()];
        Arrays.fill(parents, NONE);
        innerFirst = IntStream.range(0, groups.size())
                .boxed()
                .sorted(Comparator.comparingInt(
                        group -> groups.get(group).nodes().size()))
                .toList();
        Map<String, Integer> outermost = new HashMap<>();
        for (int group : innerFirst) {
            for (String node : groups.get(group).nodes()) {
                Integer inner = outermost.put(node, group);
                if (inner == null) {
                    homes.put(node, group);
                } else if (inner != group && parents[inner] == NONE) {
                    parents[inner] = group;
                }
            }
        }
        for (Timeout timeout : model.timeouts()) {
            innerFirst.stream()
                    .filter(group -> !timeout.covers().isEmpty()
                            && groups.get(group).nodes().containsAll(timeout.covers()))
                    .findFirst()
                    .ifPresent(group -> homes.putIfAbsent(timeout.name(), group));
        }
        Map<Integer, List<Point>> parts = new HashMap<>();
        for (Node node : groups.isEmpty() ? List.<Node>of() : model.nodes()) {
            outwards(home(node.name()))
                    .forEach(group -> members.computeIfAbsent(group, absent -> new ArrayList<>())
                            .add(node));
            parts.computeIfAbsent(home(node.name()), absent -> new ArrayList<>())
                    .add(Objects.requireNonNullElse(node.position(), new Point(0, 0)));
        }
        for (int group : innerFirst) {
            if (parts.containsKey(group)) {
                middles.put(group, amid(parts.get(group)));
                parts.computeIfAbsent(parents[group], absent -> new ArrayList<>())
                        .add(middle(group));
            }
        }
    }

    /** The middle of the smallest box around some points. */
    public static Point amid(List<Point> points) {
        DoubleSummaryStatistics across = points.stream().mapToDouble(Point::x).summaryStatistics();
        DoubleSummaryStatistics down = points.stream().mapToDouble(Point::y).summaryStatistics();
        return new Point((across.getMin() + across.getMax()) / 2, (down.getMin() + down.getMax()) / 2);
    }

    /** Each group that has nodes, before those that hold it. */
    public List<Integer> innerFirst() {
        return innerFirst.stream().filter(members::containsKey).toList();
    }

    /** The innermost group of a node, or of all the centers of a timeout. */
    public int home(String node) {
        return homes.getOrDefault(node, NONE);
    }

    public int parent(int group) {
        return parents[group];
    }

    /** A group, and then those that hold it. */
    public List<Integer> outwards(int group) {
        List<Integer> chain = new ArrayList<>();
        for (int each = group; each != NONE; each = parents[each]) {
            chain.add(each);
        }
        return chain;
    }

    /** In the model's order. */
    public List<Node> nodes(int group) {
        return members.getOrDefault(group, List.of());
    }

    /** Where a group's box stands: amid its own nodes and the groups directly inside it, whether those are open or not. */
    public Point middle(int group) {
        return middles.getOrDefault(group, new Point(0, 0));
    }

    /** The outermost folded group that is or holds this one. */
    public int box(int group) {
        int box = NONE;
        for (int each = group; each != NONE; each = parents[each]) {
            box = model.groups().get(each).folded() ? each : box;
        }
        return box;
    }

    /** The folded group that is drawn in place of a node. */
    public int box(String node) {
        return box(home(node));
    }

    /** The element itself, or the folded group that hides it. */
    public Element drawnAs(Element element) {
        int index = element.index();
        int box = model.groups().isEmpty()
                ? NONE
                : switch (element.kind()) {
                    case NODE -> box(model.nodes().get(index).name());
                    case ARC ->
                        commonBox(List.of(
                                model.arcs().get(index).from(),
                                model.arcs().get(index).to()));
                    case RESOURCE, TIMEOUT -> commonBox(Cover.of(model, element).covers());
                    case GROUP -> box(index);
                    default -> NONE;
                };
        return box == NONE ? element : Element.group(box);
    }

    /** The folded group that hides all of these nodes. */
    public int commonBox(List<String> nodes) {
        int box = nodes.isEmpty() ? NONE : box(nodes.get(0));
        return nodes.stream().allMatch(node -> box(node) == box) ? box : NONE;
    }

    /** The model with each hidden node where its box stands. */
    public Model asDrawn() {
        return model.groups().isEmpty()
                ? model
                : model.withNodes(model.nodes().stream()
                        .map(node -> box(node.name()) == NONE ? node : node.withPosition(middle(box(node.name()))))
                        .toList());
    }

    /** What is wrong with groups that were typed into a file. No edit leaves any of it. */
    public static List<Problem> faults(Model model) {
        Nesting nesting = new Nesting(model);
        Set<String> nodes = Set.copyOf(model.groups().isEmpty() ? List.of() : NodeKeys.TABLE.namesIn(model));
        Set<String> names = new HashSet<>();
        List<Problem> faults = new ArrayList<>();
        for (int i = 0; i < model.groups().size(); i++) {
            Group group = model.groups().get(i);
            if (group.name().isBlank() || !names.add(group.name())) {
                faults.add(nesting.fault(i, "name", "it needs a name that no other group has."));
            }
            Optional<String> unknown =
                    group.nodes().stream().filter(node -> !nodes.contains(node)).findFirst();
            int parent = nesting.parent(i);
            if (unknown.isPresent()) {
                faults.add(nesting.fault(
                        i,
                        "nodes",
                        "there is no node named `" + unknown.get() + "`" + Names.didYouMean(unknown.get(), nodes)));
            } else if (group.nodes().isEmpty()
                    || Set.copyOf(group.nodes()).size() < group.nodes().size()) {
                faults.add(nesting.fault(i, "nodes", "it needs at least one node, and each only once."));
            } else if (parent != NONE
                    && !Set.copyOf(model.groups().get(parent).nodes()).containsAll(group.nodes())) {
                faults.add(nesting.fault(
                        i,
                        "nodes",
                        "it shares only some of its nodes with "
                                + model.groups().get(parent).name()
                                + ". One group must hold all nodes of the other, or none."));
            }
        }
        return faults;
    }

    private Problem fault(int group, String key, String cause) {
        Element element = Element.group(group);
        return new Problem(Problem.Severity.ERROR, element, key, element.titleIn(model) + ": " + cause);
    }
}
