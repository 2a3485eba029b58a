package queuewright.edit.drawing;

import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import queuewright.edit.DefaultClasses;
import queuewright.edit.Expressions;
import queuewright.edit.FreshNames;
import queuewright.edit.Lists;
import queuewright.edit.Placement;
import queuewright.edit.Renaming;
import queuewright.edit.convert.UnitChange;
import queuewright.edit.groups.Cover;
import queuewright.model.Element;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.keys.ClassKeys;
import queuewright.model.keys.KeyTable;
import queuewright.model.keys.Keys;
import queuewright.model.values.Quantity;

/** Copies part of a model as a model of its own, and pastes that into the same or another. */
public final class Fragments {
    private Fragments() {}

    /**
     * The nodes, notes and resources among the elements, with the arcs between those nodes, the resources that cover
     * nothing else, the classes, and the parameters that all of these use.
     */
    public static Model extract(Model model, Collection<Element> elements) {
        Set<String> names = Placement.nodesOf(model, elements);
        Model part = Model.EMPTY
                .withTimeUnit(model.timeUnit())
                .withNodes(Lists.without(model.nodes(), node -> !names.contains(node.name())))
                .withNotes(IntStream.range(0, model.notes().size())
                        .filter(i -> elements.contains(Element.note(i)))
                        .mapToObj(model.notes()::get)
                        .toList())
                .withClasses(names.isEmpty() ? List.of() : model.classes());
        // Arcs, resources and any other list go along with their nodes.
        for (KeyTable<?> table : Keys.LISTS) {
            part = table.in(part).isEmpty() ? within(Cover.origins(model, names), table, model, part) : part;
        }
        return withParametersOf(
                model, Keys.withNames(part, Element.Kind.NODE, name -> names.contains(name) ? name : null));
    }

    /** With the model's elements that name some of these nodes, and no others. */
    private static <E extends Record> Model within(Set<String> nodes, KeyTable<E> table, Model model, Model part) {
        return table.with(
                part,
                Lists.without(
                        table.in(model),
                        each -> table.nodesNamedBy(each).isEmpty() || !nodes.containsAll(table.nodesNamedBy(each))));
    }

    /** Times are converted to the model's unit, and nodes and resources get names that are free. A class or parameter that the model has already stays as it is. */
    public static Model paste(Model model, Model fragment) {
        Model part = UnitChange.converted(fragment, model.timeUnit());
        List<KeyTable<?>> drawn = Lists.without(Keys.LISTS, ClassKeys.TABLE::equals);
        for (KeyTable<?> table : drawn) {
            part = withFreeNames(part, model, table.kind());
        }
        Model named = part;
        List<JobClass> classes = Lists.without(
                part.classes(),
                each -> model.indexOfClass(each.name()) >= 0
                        || (!model.classes().isEmpty() && !isNamedIn(named, each.name())));
        Model pasted = model.withClasses(Lists.joined(model.classes(), classes));
        for (KeyTable<?> table : drawn) {
            pasted = joined(pasted, part, table);
        }
        for (Node node : part.nodes()) {
            if (node.type() != NodeType.SOURCE
                    || (!node.hasArrivals() && classes.stream().noneMatch(JobClass::isOpen))) {
                pasted = DefaultClasses.afterAdding(pasted, node);
            }
        }
        return withParametersOf(part, pasted);
    }

    /** The fragment's parameters that the model defines otherwise, so that what is pasted takes on other values. */
    public static List<String> clashes(Model model, Model fragment) {
        return UnitChange.converted(fragment, model.timeUnit()).parameters().entrySet().stream()
                .filter(entry ->
                        !entry.getValue().equals(model.parameters().getOrDefault(entry.getKey(), entry.getValue())))
                .map(Map.Entry::getKey)
                .toList();
    }

    private static Model withParametersOf(Model source, Model model) {
        Model changed = model;
        for (int size = -1; size != changed.parameters().size(); ) {
            size = changed.parameters().size();
            Set<String> used = Expressions.namesUsed(changed);
            Map<String, Quantity> parameters = new LinkedHashMap<>(changed.parameters());
            source.parameters().entrySet().stream()
                    .filter(entry -> used.contains(entry.getKey()))
                    .forEach(entry -> parameters.putIfAbsent(entry.getKey(), entry.getValue()));
            changed = changed.withParameters(parameters);
        }
        return changed;
    }

    private static boolean isNamedIn(Model part, String jobClass) {
        return !Renaming.references(part, Element.Kind.CLASS, jobClass, null).equals(part);
    }

    private static <E extends Record> Model joined(Model model, Model part, KeyTable<E> table) {
        return table.with(model, Lists.joined(table.in(model), table.in(part)));
    }

    private static Model withFreeNames(Model fragment, Model model, Element.Kind kind) {
        Set<String> theirs = new HashSet<>(FreshNames.rivals(model, kind));
        List<String> own = FreshNames.taken(fragment, kind);
        Set<String> taken = new HashSet<>(Lists.joined(List.copyOf(theirs), FreshNames.rivals(fragment, kind)));
        Model renamed = fragment;
        for (int i = 0; i < own.size(); i++) {
            if (theirs.contains(own.get(i))) {
                String name = FreshNames.like(own.get(i), taken);
                taken.add(name);
                renamed = Renaming.rename(renamed, new Element(kind, i), name);
            }
        }
        return renamed;
    }
}
