package queuewright.edit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Timeout;
import queuewright.model.expr.Names;
import queuewright.model.keys.KeyTable;
import queuewright.model.keys.Keys;
import queuewright.model.values.Quantity;

/** Renames a node, class, resource, timeout or parameter, along with everything that refers to it. */
public final class Renaming {
    private Renaming() {}

    /** Why the element cannot have this name, as a sentence. */
    public static Optional<String> fault(Model model, Element element, String name) {
        List<String> taken = FreshNames.taken(model, element.kind());
        String kind = element.kind().name().toLowerCase(Locale.ROOT);
        if (taken.get(element.index()).equals(name)) {
            return Optional.empty();
        }
        if (name.isBlank()) {
            return Optional.of("A " + kind + " needs a name.");
        }
        if (taken.contains(name)) {
            return Optional.of("Another " + kind + " is already named " + name + ".");
        }
        if (FreshNames.rivals(model, element.kind()).contains(name)) {
            return Optional.of("A " + (element.kind() == Element.Kind.NODE ? "timeout" : "node") + " is already named "
                    + name + ".");
        }
        if (element.kind() == Element.Kind.PARAMETER
                && name.equals(Timeout.ATTEMPT)
                && Expressions.namesUsed(model).contains(name)) {
            return Optional.of("This model uses attempt for the attempts that have failed.");
        }
        if (element.kind() == Element.Kind.PARAMETER && !Names.isName(name)) {
            return Optional.of("A parameter's name must start with a letter and hold only letters, digits and _.");
        }
        String meaning = Map.of("n", "the jobs present", "t", "the clock", "pi", "the constant")
                .get(name);
        return element.kind() == Element.Kind.PARAMETER
                        && meaning != null
                        && Expressions.namesUsed(model).contains(name)
                ? Optional.of("This model uses " + name + " for " + meaning + ".")
                : Optional.empty();
    }

    /** Throws {@link IllegalArgumentException} if the name has a {@link #fault}. */
    public static Model rename(Model model, Element element, String name) {
        fault(model, element, name).ifPresent(fault -> {
            throw new IllegalArgumentException(fault);
        });
        int index = element.index();
        List<String> taken = FreshNames.taken(model, element.kind());
        String old = taken.get(index);
        Model renamed = element.kind() == Element.Kind.PARAMETER
                ? parameter(model, old, name)
                : named(model, Keys.of(element.kind()), index, name);
        // Of two elements with one name, references mean the first.
        return old.equals(name) || taken.indexOf(old) != index
                ? renamed
                : references(StudyPaths.renamed(renamed, element.kind(), old, name), element.kind(), old, name);
    }

    private static Model parameter(Model model, String old, String name) {
        Map<String, Quantity> parameters = new LinkedHashMap<>();
        model.parameters().forEach((key, value) -> parameters.put(key.equals(old) ? name : key, value));
        return model.withParameters(parameters);
    }

    private static <E extends Record> Model named(Model model, KeyTable<E> table, int index, String name) {
        return table.set(model, index, table.find("name").orElseThrow(), name);
    }

    /** Gives an element another name in all keys and expressions that refer to it, or drops it there if that is null. */
    public static Model references(Model stale, Element.Kind kind, String old, @Nullable String name) {
        Model model = Keys.withNames(stale, kind, each -> each.equals(old) ? name : each);
        return switch (kind) {
            case NODE -> Expressions.renameCenter(model, old, name);
            case TIMEOUT ->
                model.withArcs(Lists.mapped(
                        model.arcs(),
                        arc -> arc.from().equals(old) && name != null && model.indexOfNode(old) < 0
                                ? arc.withFrom(name)
                                : arc));
            case CLASS -> Expressions.renameClass(model, old, name);
            case PARAMETER -> Expressions.replaceParameter(model, old, Objects.requireNonNull(name));
            default -> model;
        };
    }
}
