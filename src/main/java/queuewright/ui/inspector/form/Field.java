package queuewright.ui.inspector.form;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.edit.Renaming;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Typed;
import queuewright.model.keys.Key;
import queuewright.model.keys.ModelKeys;
import queuewright.model.keys.NodeKeys;
import queuewright.model.values.Quantity;
import queuewright.ui.field.Rejection;

/**
 * One row of the inspector, as data: what it shows of a model, and the edit that its text stands for.
 *
 * @param id unique among an element's fields; up to any slash it is the file's key, as problems give it
 * @param prompt what an empty value means
 * @param time the one whose distribution is being chosen, or whose first argument this is
 */
@RecordBuilder
public record Field(
        String id,
        String label,
        String help,
        Style style,
        String value,
        String prompt,
        List<String> options,
        @Nullable Quantity time,
        BiFunction<Model, String, Model> writer)
        implements FieldBuilder.With {
    /** Which control edits it. */
    public enum Style {
        TEXT,
        PARAGRAPH,
        TIME,
        /** A time that is constant unless it names its distribution. */
        CONSTANT_TIME,
        RATE,
        NUMBER,
        /** A time, a rate or a number, as its unit says. */
        ANY,
        CHOICE,
        /** Any of the options, a line each. */
        SEVERAL,
        /** A choice among distributions, each with its picture. */
        DISTRIBUTION,
        /** The picture of a time; it edits nothing. */
        DENSITY
    }

    /** Sets a key that may be left out. */
    interface Setter<T> {
        Model set(Model model, @Nullable T value);
    }

    static Field text(String id, String label, String value, BiFunction<Model, String, Model> writer) {
        return new Field(id, label, "", Style.TEXT, value, "", List.of(), null, writer);
    }

    public static Field name(Element element, String name) {
        return text("name", "Name", name, (model, text) -> {
                    Rejection.raise(Renaming.fault(model, element, text.strip()));
                    return Renaming.rename(model, element, text.strip());
                })
                .withHelp(NodeKeys.NAME.help());
    }

    /** Emptying the field leaves the key out. */
    static Field quantity(String id, String label, Style style, @Nullable Quantity value, Setter<Quantity> setter) {
        return text(
                        id,
                        label,
                        value == null ? "" : value.text(),
                        (model, text) -> setter.set(model, text.isBlank() ? null : new Quantity(text)))
                .withStyle(style);
    }

    /** The fields of one quantity of a key. {@code blank} says what it means to have none; a time without it is needed. */
    static List<Field> of(
            Key<?> key, String id, String label, @Nullable Quantity value, String blank, Setter<Quantity> setter) {
        if (key.equals(ModelKeys.HORIZON)) {
            return List.of(quantity(id, label, Style.TIME, value, setter)
                    .withPrompt(blank)
                    .withHelp(key.help()));
        }
        if (key.dimension() == Typed.Kind.TIME && !key.is(Key.Trait.CONSTANT)) {
            return new TimeFields(id, label, value, setter).fields(blank.isEmpty() ? null : blank, key.help());
        }
        return List.of(quantity(
                        id,
                        label,
                        key.is(Key.Trait.CONSTANT)
                                ? Style.CONSTANT_TIME
                                : key.dimension() == Typed.Kind.RATE ? Style.RATE : Style.NUMBER,
                        value,
                        setter)
                .withPrompt(blank)
                .withHelp(key.help()));
    }

    /** A key that says what it means to be left out can be. */
    static <T> Field choice(
            Key<?> key, List<T> options, Function<T, String> title, @Nullable T value, Setter<T> setter) {
        Field field = key.blank().isEmpty()
                ? choice(key.name(), key.label(), options, title, Objects.requireNonNull(value), setter::set)
                : optional(key.name(), key.label(), key.blank(), options, title, value, setter);
        return field.withHelp(key.help());
    }

    static <T> Field choice(
            String id,
            String label,
            List<T> options,
            Function<T, String> title,
            T value,
            BiFunction<Model, T, Model> setter) {
        List<String> titles = options.stream().map(title).toList();
        return new Field(
                id,
                label,
                "",
                Style.CHOICE,
                title.apply(value),
                "",
                titles,
                null,
                (model, text) ->
                        titles.contains(text) ? setter.apply(model, options.get(titles.indexOf(text))) : model);
    }

    /** A choice whose first option, {@code none}, leaves the key out. */
    static <T> Field optional(
            String id,
            String label,
            String none,
            List<T> options,
            Function<T, String> title,
            @Nullable T value,
            Setter<T> setter) {
        List<Optional<T>> all = Stream.concat(
                        Stream.of(Optional.<T>empty()), options.stream().map(Optional::of))
                .toList();
        return choice(
                id,
                label,
                all,
                each -> each.map(title).orElse(none),
                Optional.ofNullable(value),
                (model, each) -> setter.set(model, each.orElse(null)));
    }

    public String key() {
        return id.split("/", -1)[0];
    }

    /** The value as its closed control shows it. */
    public String shown() {
        return style == Style.SEVERAL ? value.replace("\n", ", ") : value;
    }
}
