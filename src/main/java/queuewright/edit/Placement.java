package queuewright.edit;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import queuewright.edit.groups.Cover;
import queuewright.edit.groups.Nesting;
import queuewright.model.Arc;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Note;
import queuewright.model.Point;
import queuewright.model.keys.NodeKeys;
import queuewright.model.values.ByClass;

/** Moves nodes, notes and bends. None of it changes a model's essence. */
public final class Placement {
    /** The room that a node takes with its labels. */
    public static final double COLUMN = 190;

    public static final double ROW = 130;

    private static final double LINE = 20;

    private Placement() {}

    /** The wish, or the first place below it at which no node stands. */
    public static Point freeSpot(Model model, Point wish) {
        List<Node> column = new Nesting(model)
                .asDrawn().nodes().stream()
                        .filter(node -> node.position() != null
                                && Math.abs(node.position().x() - wish.x()) < 0.7 * COLUMN)
                        .sorted(Comparator.comparingDouble(Placement::level))
                        .toList();
        double y = wish.y();
        for (Node node : column) {
            double below = level(node) + ROW + LINE * extraLines(node, model);
            if (y > level(node) - 0.9 * ROW && y < below - 0.1 * ROW) {
                y = below;
            }
        }
        return new Point(wish.x(), y);
    }

    /** Moves nodes and notes; a resource, a timeout or a group moves its nodes. An arc's bends go along if both its ends do. */
    public static Model move(Model model, Collection<Element> elements, double dx, double dy) {
        UnaryOperator<Point> shift = point -> new Point(point.x() + dx, point.y() + dy);
        Set<String> names = nodesOf(model, elements);
        Set<String> origins = Cover.origins(model, names);
        Set<Element> chosen = new HashSet<>(model.notes().isEmpty() ? List.of() : elements);
        List<Note> notes = IntStream.range(0, model.notes().size())
                .mapToObj(i -> {
                    Note note = model.notes().get(i);
                    return chosen.contains(Element.note(i)) ? note.withPosition(shift.apply(note.position())) : note;
                })
                .toList();
        return model.withNotes(notes)
                .withNodes(Lists.mapped(model.nodes(), node -> {
                    Point at = node.position();
                    return at != null && names.contains(node.name()) ? node.withPosition(shift.apply(at)) : node;
                }))
                .withArcs(Lists.mapped(
                        model.arcs(),
                        arc -> arc.bends().isEmpty()
                                ? arc
                                : origins.contains(arc.from()) && names.contains(arc.to())
                                        ? arc.withBends(Lists.mapped(arc.bends(), shift))
                                        : levelled(levelled(arc, model, names, true, dy), model, names, false, dy)));
    }

    /** A first or last bend that is level with its node stays so, or the arc would get a kink there. */
    private static Arc levelled(Arc arc, Model model, Set<String> moved, boolean first, double dy) {
        String end = first ? arc.from() : arc.to();
        int index = first ? 0 : arc.bends().size() - 1;
        Point bend = arc.bends().get(index);
        return moved.contains(end)
                        && arc.bends().size() > 1
                        && model.node(end)
                                .map(Node::position)
                                .filter(at -> Math.abs(at.y() - bend.y()) <= LINE / 2)
                                .isPresent()
                ? arc.withBends(Lists.updated(arc.bends(), index, unused -> new Point(bend.x(), bend.y() + dy)))
                : arc;
    }

    /** The names of the nodes among the elements, and of those in the resources, timeouts and groups among them. */
    public static Set<String> nodesOf(Model model, Collection<Element> elements) {
        Set<String> names = new LinkedHashSet<>();
        for (Element element : elements) {
            if (element.kind() == Element.Kind.NODE) {
                names.add(model.nodes().get(element.index()).name());
            } else if (Cover.is(element)) {
                names.addAll(Cover.of(model, element).covers());
            } else if (element.kind() == Element.Kind.GROUP) {
                names.addAll(model.groups().get(element.index()).nodes());
            }
        }
        return names;
    }

    private static double level(Node node) {
        return Objects.requireNonNull(node.position()).y();
    }

    /** About how many lines taller than a plain queue a node is drawn. */
    private static int extraLines(Node node, Model model) {
        boolean byClass = node.service() instanceof ByClass.Each || node.visits() instanceof ByClass.Each;
        return (byClass ? Math.max(0, Math.min(4, model.classes().size()) - 1) : 0)
                + (node.type() == NodeType.DELAY ? 2 : 0)
                + NodeKeys.furtherNumbers(node);
    }
}
