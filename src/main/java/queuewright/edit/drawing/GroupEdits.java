package queuewright.edit.drawing;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.edit.FreshNames;
import queuewright.edit.Lists;
import queuewright.edit.Placement;
import queuewright.edit.groups.Nesting;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.Point;
import queuewright.model.groups.Group;
import queuewright.model.keys.NodeKeys;

/** Adds and changes groups. Two groups are always left either apart, or one inside the other. */
public final class GroupEdits {
    private GroupEdits() {}

    /** The name that {@link #add} gives. */
    public static String nextName(Model model) {
        return FreshNames.like("Group", FreshNames.taken(model, Element.Kind.GROUP));
    }

    /** Folds nodes into a new group, inside the innermost that holds them all and more. They leave any group that it would cross. */
    public static Model add(Model model, Set<String> nodes) {
        Nesting nesting = new Nesting(model);
        int outer = nesting.innerFirst().stream()
                .filter(group -> nesting.nodes(group).size() > nodes.size()
                        && namesOf(model, group).containsAll(nodes))
                .findFirst()
                .orElse(Nesting.NONE);
        List<Group> groups = new ArrayList<>(moveInto(model, nodes, outer).groups());
        List<String> members =
                model.nodes().stream().map(Node::name).filter(nodes::contains).toList();
        // Should deletions make it equal to a group inside or around it, the order still tells which is which.
        int place = (int) groups.stream()
                .takeWhile(group ->
                        group.nodes().size() <= nodes.size() || !group.nodes().containsAll(nodes))
                .count();
        groups.add(place, new Group(nextName(model), members, true));
        return model.withGroups(groups);
    }

    /** Makes nodes part of a group and of those around it, and of no other but those that they make up by themselves. */
    public static Model moveInto(Model model, Set<String> nodes, int target) {
        List<Integer> joined = new Nesting(model).outwards(target);
        return model.withGroups(IntStream.range(0, model.groups().size())
                .mapToObj(index -> {
                    Group group = model.groups().get(index);
                    if (joined.contains(index)) {
                        return group.withNodes(Stream.concat(group.nodes().stream(), nodes.stream())
                                .distinct()
                                .toList());
                    }
                    return nodes.containsAll(group.nodes())
                            ? group
                            : group.withNodes(Lists.without(group.nodes(), nodes::contains));
                })
                .toList());
    }

    /** Gives a group these nodes, of which there is at least one. Those that it loses stay in the group around it. */
    public static Model setNodes(Model model, int group, List<String> nodes) {
        Set<String> come = new LinkedHashSet<>(nodes);
        Set<String> gone = namesOf(model, group);
        come.removeAll(gone);
        nodes.forEach(gone::remove);
        Model grown = moveInto(model, come, group);
        return moveInto(grown, gone, new Nesting(grown).parent(group));
    }

    /** Takes away the groups among the elements, and leaves their nodes. */
    public static Model ungroup(Model model, Collection<Element> elements) {
        return model.withGroups(IntStream.range(0, model.groups().size())
                .filter(group -> !elements.contains(Element.group(group)))
                .mapToObj(model.groups()::get)
                .toList());
    }

    /** Applies an arrangement of nodes in which each group among the elements moves as one. */
    public static Model asWholes(
            Model model, List<Element> elements, BiFunction<Model, List<Element>, Model> arrangement) {
        Nesting nesting = new Nesting(model);
        Set<Element> chosen = Set.copyOf(elements);
        List<Integer> wholes = Lists.without(
                nesting.innerFirst(),
                group -> !chosen.contains(Element.group(group))
                        || nesting.outwards(nesting.parent(group)).stream()
                                .map(Element::group)
                                .anyMatch(chosen::contains));
        Set<String> loose = Placement.nodesOf(model, elements);
        Model proxies = model;
        for (int group : wholes) {
            int first = model.nodes().indexOf(nesting.nodes(group).get(0));
            nesting.nodes(group).stream().skip(1).map(Node::name).forEach(loose::remove);
            proxies = NodeKeys.TABLE.update(proxies, first, node -> node.withPosition(nesting.middle(group)));
        }
        Model arranged = arrangement.apply(
                proxies,
                IntStream.range(0, model.nodes().size())
                        .filter(node -> loose.contains(model.nodes().get(node).name()))
                        .mapToObj(Element::node)
                        .toList());
        for (int group : wholes) {
            Node own = nesting.nodes(group).get(0);
            int first = model.nodes().indexOf(own);
            Point from = nesting.middle(group);
            Point to = Objects.requireNonNull(arranged.nodes().get(first).position());
            arranged = Placement.move(
                    NodeKeys.TABLE.update(arranged, first, proxy -> own),
                    List.of(Element.group(group)),
                    to.x() - from.x(),
                    to.y() - from.y());
        }
        return arranged;
    }

    private static Set<String> namesOf(Model model, int group) {
        return new LinkedHashSet<>(model.groups().get(group).nodes());
    }
}
