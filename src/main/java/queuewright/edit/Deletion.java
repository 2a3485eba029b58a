package queuewright.edit;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import queuewright.edit.groups.Cover;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.keys.KeyTable;
import queuewright.model.keys.Keys;
import queuewright.model.values.Quantity;

/** Deletes elements, and leaves no reference to them behind. */
public final class Deletion {
    private Deletion() {}

    /** A parameter's value takes its place in expressions, the jobs at a deleted center count as 0, and a group takes its nodes along. */
    public static Model delete(Model model, Collection<Element> elements) {
        Set<String> grouped = Placement.nodesOf(
                model,
                elements.stream()
                        .filter(each -> each.kind() == Element.Kind.GROUP)
                        .toList());
        NavigableSet<Integer> nodes = indexes(elements, Element.Kind.NODE);
        IntStream.range(0, model.nodes().size())
                .filter(node -> grouped.contains(model.nodes().get(node).name()))
                .forEach(nodes::add);
        Model changed = model;
        for (KeyTable<?> table : Keys.LISTS) {
            if (table.kind() != Element.Kind.CLASS && table.kind() != Element.Kind.NODE) {
                changed = without(changed, table, indexes(elements, table.kind()));
            }
        }
        for (int index : indexes(elements, Element.Kind.CLASS).descendingSet()) {
            changed = deleteClass(changed, index);
        }
        for (int index : nodes.descendingSet()) {
            changed = deleteNode(changed, index);
        }
        for (int index : indexes(elements, Element.Kind.PARAMETER).descendingSet()) {
            changed = deleteParameter(
                    changed, FreshNames.taken(changed, Element.Kind.PARAMETER).get(index));
        }
        return changed;
    }

    /** For the lists to which only paths refer, and the loss arcs of a timeout. */
    private static <E extends Record> Model without(Model model, KeyTable<E> table, Set<Integer> indexes) {
        Model changed = table.with(model, Lists.withoutIndexes(table.in(model), indexes));
        List<String> names = table.namesIn(model);
        for (int index : names.isEmpty() ? Set.<Integer>of() : indexes) {
            String name = names.get(index);
            changed = StudyPaths.without(changed, table.kind(), name);
            if (table.kind() == Element.Kind.TIMEOUT
                    && !FreshNames.rivals(changed, table.kind()).contains(name)) {
                changed = changed.withArcs(
                        Lists.without(changed.arcs(), arc -> arc.from().equals(name)));
            }
        }
        return changed;
    }

    public static Model deleteClass(Model model, int index) {
        String name = model.classes().get(index).name();
        Model changed = model.withClasses(Lists.withoutIndexes(model.classes(), Set.of(index)));
        if (changed.indexOfClass(name) >= 0) {
            return changed;
        }
        return forget(
                changed.withArcs(Lists.without(model.arcs(), arc -> name.equals(arc.jobClass()))),
                Element.Kind.CLASS,
                name);
    }

    /** Removes what refers to a node as a center or a source. A resource or a timeout goes with the last center that it covers. */
    public static Model forgetRole(Model model, String name) {
        List<Element> emptied = Cover.all(model).stream()
                .filter(cover -> cover.covers().equals(List.of(name)))
                .map(Cover::element)
                .toList();
        Model changed = forget(delete(model, emptied), Element.Kind.NODE, name);
        // A node that only changes its type stays in its groups.
        return model.indexOfNode(name) >= 0 ? changed.withGroups(model.groups()) : withGroupsOfNodesLeft(changed);
    }

    /** Takes the nodes that are gone out of their groups. A group goes with its last node. */
    public static Model withGroupsOfNodesLeft(Model model) {
        Set<String> left =
                Set.copyOf(model.groups().isEmpty() ? List.of() : FreshNames.taken(model, Element.Kind.NODE));
        return model.withGroups(model.groups().stream()
                .map(group -> group.withNodes(Lists.without(group.nodes(), node -> !left.contains(node))))
                .filter(group -> !group.nodes().isEmpty())
                .toList());
    }

    private static Model forget(Model model, Element.Kind kind, String name) {
        return StudyPaths.without(Renaming.references(model, kind, name, null), kind, name);
    }

    private static Model deleteNode(Model model, int index) {
        Node node = model.nodes().get(index);
        String name = node.name();
        Model changed = node.type() == NodeType.SOURCE ? DefaultClasses.withoutSource(model, name) : model;
        changed = changed.withNodes(Lists.withoutIndexes(changed.nodes(), Set.of(index)));
        return changed.indexOfNode(name) >= 0
                ? changed
                : forgetRole(
                        changed.withArcs(Lists.without(
                                changed.arcs(),
                                arc -> arc.from().equals(name) || arc.to().equals(name))),
                        name);
    }

    private static Model deleteParameter(Model model, String name) {
        Map<String, Quantity> parameters = new LinkedHashMap<>(model.parameters());
        Quantity value = Objects.requireNonNull(parameters.remove(name));
        return StudyPaths.without(
                Expressions.inline(model.withParameters(parameters), name, value), Element.Kind.PARAMETER, name);
    }

    private static NavigableSet<Integer> indexes(Collection<Element> elements, Element.Kind kind) {
        return elements.stream()
                .filter(element -> element.kind() == kind)
                .map(Element::index)
                .collect(Collectors.toCollection(TreeSet::new));
    }
}
