package queuewright.model.keys;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.values.Quantity;

/**
 * All tables of keys, and the changes that reach every key of a model.
 *
 * <p>A new list of elements needs a record, its list in {@link Model}, an {@link Element.Kind}, and a table in {@link #LISTS}. It is
 * then saved, renamed, deleted, copied, reported and edited like the others; its compiler and its drawing remain to be written.
 *
 * <p>An object inside an element has a component and a key for each part: {@code breakdownUp} has the key {@code breakdown.up}.
 * A new {@link Key.Kind} needs a case in {@code ModelReader} and {@code KeyFields}. A setting of the solver is a component of
 * {@code SolverSettings}, whose {@code faults} checks its range, and a key in {@link SolverKeys}. The keys of studies and scenarios
 * depend on each other, and are spelled out in {@code StudyReader} and {@code ModelWriter}.
 */
public final class Keys {
    /** The model's lists, in the file's order. */
    public static final List<KeyTable<?>> LISTS = List.of(
            ClassKeys.TABLE,
            NodeKeys.TABLE,
            ArcKeys.TABLE,
            ResourceKeys.TABLE,
            TimeoutKeys.TABLE,
            GroupKeys.TABLE,
            NoteKeys.TABLE);

    /** The model's own keys, then those of its lists. */
    public static final List<KeyTable<?>> ALL = Stream.<KeyTable<?>>concat(Stream.of(ModelKeys.TABLE), LISTS.stream())
            .toList();

    private Keys() {}

    /** For any kind but a parameter, which has no keys. */
    public static KeyTable<?> of(Element.Kind kind) {
        return ALL.stream().filter(table -> table.kind() == kind).findFirst().orElseThrow();
    }

    /** The table of the list with this name in the file, such as {@code nodes}. */
    public static Optional<KeyTable<?>> ofList(String name) {
        return LISTS.stream().filter(table -> table.name().equals(name)).findFirst();
    }

    /** Puts every quantity of every key through {@code change}. */
    public static Model withQuantities(Model model, BiFunction<Key<?>, Quantity, Quantity> change) {
        return mapped(model, (key, value) -> Values.withQuantities(value, each -> change.apply(key, each)));
    }

    /** Changes the names by which keys refer to elements of one kind. Null drops a name, unless the key is required. */
    public static Model withNames(Model model, Element.Kind kind, Function<String, @Nullable String> change) {
        return mapped(model, (key, value) -> key.names() == kind ? Values.withNames(key, value, change) : value);
    }

    private static Model mapped(Model model, BiFunction<Key<?>, @Nullable Object, @Nullable Object> change) {
        Model changed = model;
        for (KeyTable<?> table : ALL) {
            changed = table.mapped(changed, change);
        }
        return changed;
    }
}
