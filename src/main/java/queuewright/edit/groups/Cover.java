package queuewright.edit.groups;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.keys.ResourceKeys;
import queuewright.model.keys.TimeoutKeys;

/** A resource or a timeout, as something that is drawn around the nodes that it covers. */
public record Cover(Element element, String name, List<String> covers) {
    public static boolean is(Element element) {
        return element.kind() == Element.Kind.RESOURCE || element.kind() == Element.Kind.TIMEOUT;
    }

    /** For an element that {@link #is} one. */
    public static Cover of(Model model, Element element) {
        int index = element.index();
        return element.kind() == Element.Kind.RESOURCE
                ? new Cover(
                        element,
                        model.resources().get(index).name(),
                        model.resources().get(index).covers())
                : new Cover(
                        element,
                        model.timeouts().get(index).name(),
                        model.timeouts().get(index).covers());
    }

    /** The resources, and then the timeouts. */
    public static List<Cover> all(Model model) {
        return Stream.concat(
                        IntStream.range(0, model.resources().size()).mapToObj(Element::resource),
                        IntStream.range(0, model.timeouts().size()).mapToObj(Element::timeout))
                .map(element -> of(model, element))
                .toList();
    }

    /** Changes what each of them covers. */
    public static Model mapped(Model model, UnaryOperator<List<String>> change) {
        Model changed = model;
        for (Cover cover : all(model)) {
            changed = cover.set(changed, change.apply(cover.covers));
        }
        return changed;
    }

    /** With only those whose nodes pass a test. */
    public static Model filtered(Model model, Predicate<List<String>> kept) {
        return model.withResources(model.resources().stream()
                        .filter(each -> kept.test(each.covers()))
                        .toList())
                .withTimeouts(model.timeouts().stream()
                        .filter(each -> kept.test(each.covers()))
                        .toList());
    }

    /** Some nodes, and the timeouts that cover no others: all that an arc among those nodes can leave. */
    public static Set<String> origins(Model model, Set<String> nodes) {
        Set<String> names = new HashSet<>(nodes);
        model.timeouts().stream()
                .filter(each -> !each.covers().isEmpty() && nodes.containsAll(each.covers()))
                .forEach(each -> names.add(each.name()));
        return names;
    }

    public boolean isTimeout() {
        return element.kind() == Element.Kind.TIMEOUT;
    }

    /** The model in which it covers these nodes. */
    public Model set(Model model, List<String> nodes) {
        return isTimeout()
                ? TimeoutKeys.TABLE.update(model, element.index(), each -> each.withCovers(nodes))
                : ResourceKeys.TABLE.update(model, element.index(), each -> each.withCovers(nodes));
    }
}
