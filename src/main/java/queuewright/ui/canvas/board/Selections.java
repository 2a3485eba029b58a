package queuewright.ui.canvas.board;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import queuewright.edit.groups.Cover;
import queuewright.edit.groups.Nesting;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.Point;
import queuewright.render.diagram.Diagram;
import queuewright.render.diagram.paint.ProblemMarks;

/** Helpers for reading the selection, and for moving it from one element to another by keyboard. */
public final class Selections {
    private Selections() {}

    /** For an undo step: "CPU", "note", "3 items". */
    public static String title(Model model, List<Element> selection) {
        if (selection.size() != 1) {
            return selection.size() + " items";
        }
        Element only = selection.get(0);
        return switch (only.kind()) {
            case NODE -> model.nodes().get(only.index()).name();
            case RESOURCE, TIMEOUT -> Cover.of(model, only).name();
            case GROUP -> model.groups().get(only.index()).name();
            default -> only.kind().name().toLowerCase(Locale.ROOT);
        };
    }

    public static Optional<Node> soleNode(Model model, List<Element> selection) {
        return selection.size() == 1 && selection.get(0).kind() == Element.Kind.NODE
                ? Optional.of(model.nodes().get(selection.get(0).index()))
                : Optional.empty();
    }

    public static List<Element> ofKind(List<Element> selection, Element.Kind kind) {
        return selection.stream().filter(each -> each.kind() == kind).toList();
    }

    public static List<Element> drawn(List<Element> selection) {
        return selection.stream().filter(ProblemMarks::isDrawn).toList();
    }

    /** With a folded group in place of all that it hides. */
    public static List<Element> inSight(Model model, List<Element> elements) {
        return elements.stream().map(new Nesting(model)::drawnAs).distinct().toList();
    }

    /** All that is in sight: each node or box followed by the arcs that leave it; then resources, timeouts and their arcs, open groups and notes. */
    public static List<Element> inOrder(Model model) {
        Map<String, List<Element>> leaving = IntStream.range(0, model.arcs().size())
                .mapToObj(Element::arc)
                .collect(Collectors.groupingBy(
                        arc -> model.arcs().get(arc.index()).from(), LinkedHashMap::new, Collectors.toList()));
        List<Element> all = new ArrayList<>();
        for (int i = 0; i < model.nodes().size(); i++) {
            all.add(Element.node(i));
            all.addAll(Objects.requireNonNullElse(
                    leaving.remove(model.nodes().get(i).name()), List.of()));
        }
        Cover.all(model).forEach(cover -> all.add(cover.element()));
        leaving.values().forEach(all::addAll);
        IntStream.range(0, model.groups().size()).mapToObj(Element::group).forEach(all::add);
        IntStream.range(0, model.notes().size()).mapToObj(Element::note).forEach(all::add);
        return inSight(model, all);
    }

    /** The nearest node in a direction from a point; a step aside counts double. */
    public static Optional<Element> neighbour(Diagram diagram, Point from, int dx, int dy) {
        IntToDoubleFunction ahead = i -> dx * (diagram.figures().get(i).middle().x() - from.x())
                + dy * (diagram.figures().get(i).middle().y() - from.y());
        IntToDoubleFunction aside = i -> dy * (diagram.figures().get(i).middle().x() - from.x())
                + dx * (diagram.figures().get(i).middle().y() - from.y());
        return IntStream.range(0, diagram.figures().size())
                .filter(i -> ahead.applyAsDouble(i) > 0)
                .boxed()
                .min(Comparator.comparingDouble(i -> ahead.applyAsDouble(i) + 2 * Math.abs(aside.applyAsDouble(i))))
                .map(Element::node)
                .map(diagram.folding().nesting()::drawnAs);
    }
}
