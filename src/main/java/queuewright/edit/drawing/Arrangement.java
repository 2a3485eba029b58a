package queuewright.edit.drawing;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import queuewright.edit.Lists;
import queuewright.edit.Placement;
import queuewright.edit.groups.Cover;
import queuewright.model.Arc;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.Point;

/** Lines up and mirrors the nodes among some elements, by their middles. */
public final class Arrangement {
    private Arrangement() {}

    /** A direction on the drawing. */
    public enum Axis {
        ACROSS,
        DOWN;

        double of(Point point) {
            return this == ACROSS ? point.x() : point.y();
        }

        Point with(Point point, double value) {
            return this == ACROSS ? new Point(value, point.y()) : new Point(point.x(), value);
        }
    }

    /** {@code part} is 0 for the first of them along the axis, 1 for the last, and 0.5 for the middle. */
    public static Model align(Model model, Collection<Element> elements, Axis axis, double part) {
        List<String> names = inOrder(model, elements, axis);
        return names.isEmpty() ? model : place(model, names, axis, rank -> between(model, names, axis, part));
    }

    /** Equal steps from the first to the last. */
    public static Model distribute(Model model, Collection<Element> elements, Axis axis) {
        List<String> names = inOrder(model, elements, axis);
        return names.size() < 3
                ? model
                : place(model, names, axis, rank -> between(model, names, axis, rank / (names.size() - 1.0)));
    }

    /** Mirrors the nodes as a group, so that jobs pass them the other way. */
    public static Model flip(Model model, Collection<Element> elements) {
        List<String> names = inOrder(model, elements, Axis.ACROSS);
        Model mirrored = place(
                model,
                names,
                Axis.ACROSS,
                rank -> 2 * between(model, names, Axis.ACROSS, 0.5)
                        - positionOf(model, names.get(rank)).x());
        Set<String> origins = Cover.origins(model, Set.copyOf(names));
        return mirrored.withNodes(Lists.mapped(
                        mirrored.nodes(),
                        node -> names.contains(node.name()) ? node.withFlipped(!node.flipped()) : node))
                .withArcs(Lists.mapped(
                        model.arcs(),
                        arc -> origins.contains(arc.from()) && names.contains(arc.to())
                                ? arc.withBends(List.of())
                                : arc));
    }

    /** Sets the bends of all arcs that have the same ends as this one, since they are drawn as one line. */
    public static Model bend(Model model, int arc, List<Point> bends) {
        Arc chosen = model.arcs().get(arc);
        return model.withArcs(Lists.mapped(
                model.arcs(),
                each -> each.exit().equals(chosen.exit()) && each.to().equals(chosen.to())
                        ? each.withBends(bends)
                        : each));
    }

    /** Takes the bends out of the arcs among the elements. */
    public static Model straighten(Model model, Collection<Element> elements) {
        Model changed = model;
        for (Element element : elements) {
            changed = element.kind() == Element.Kind.ARC ? bend(changed, element.index(), List.of()) : changed;
        }
        return changed;
    }

    private static List<String> inOrder(Model model, Collection<Element> elements, Axis axis) {
        return Placement.nodesOf(model, elements).stream()
                .filter(name -> model.indexOfNode(name) >= 0)
                .sorted(Comparator.comparingDouble(name -> axis.of(positionOf(model, name))))
                .toList();
    }

    private static double between(Model model, List<String> names, Axis axis, double part) {
        double first = axis.of(positionOf(model, names.get(0)));
        return first + part * (axis.of(positionOf(model, names.get(names.size() - 1))) - first);
    }

    private static Model place(Model model, List<String> names, Axis axis, IntToDoubleFunction byRank) {
        return model.withNodes(Lists.mapped(
                model.nodes(),
                node -> names.contains(node.name())
                        ? node.withPosition(axis.with(
                                positionOf(model, node.name()),
                                Math.rint(byRank.applyAsDouble(names.indexOf(node.name())))))
                        : node));
    }

    private static Point positionOf(Model model, String name) {
        return model.node(name).map(Node::position).orElse(new Point(0, 0));
    }
}
