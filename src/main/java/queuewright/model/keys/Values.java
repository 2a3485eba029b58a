package queuewright.model.keys;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;
import queuewright.model.values.ServerGroup;
import queuewright.model.values.Speed;
import queuewright.model.words.Keyword;

/** What is done alike to the values of all keys, whatever their {@link Key.Kind kind}. */
final class Values {
    private Values() {}

    /** Every quantity in the value put through {@code change}. */
    static @Nullable Object withQuantities(@Nullable Object value, UnaryOperator<Quantity> change) {
        if (value instanceof Quantity quantity) {
            return change.apply(quantity);
        } else if (value instanceof ByClass quantities) {
            return quantities.map(change);
        } else if (value instanceof Speed.Rule rule) {
            return new Speed.Rule(change.apply(rule.expression()));
        } else if (value instanceof Speed.Table table) {
            return new Speed.Table(table.entries().stream().map(change).toList());
        } else if (value instanceof ServerGroup group) {
            return group.map(change);
        } else if (value instanceof List<?> items) {
            return items.stream().map(each -> withQuantities(each, change)).toList();
        } else if (value instanceof Map<?, ?> entries) {
            Map<Object, @Nullable Object> changed = new LinkedHashMap<>(entries);
            changed.replaceAll((name, each) -> withQuantities(each, change));
            return changed;
        }
        return value;
    }

    /** Every name in the value put through {@code change}, and dropped where that gives null. */
    static @Nullable Object withNames(Key<?> key, @Nullable Object value, Function<String, @Nullable String> change) {
        if (value instanceof String name) {
            String changed = change.apply(name);
            return changed == null && key.is(Key.Trait.REQUIRED) ? name : changed;
        } else if (value instanceof ServerGroup group && group.classes() != null) {
            return group.withClasses(renamed(group.classes(), change));
        } else if (value instanceof List<?> items) {
            return key.kind() == Key.Kind.SERVER_GROUPS
                    ? items.stream().map(each -> withNames(key, each, change)).toList()
                    : renamed(items, change);
        } else if (value instanceof Map<?, ?> entries) {
            return rekeyed(entries, change);
        } else if (value instanceof ClassWords<?> words) {
            return new ClassWords<Keyword>(words.shared(), rekeyed(words.byClass(), change));
        } else if (value instanceof ByClass.Each each) {
            Map<String, Quantity> kept = rekeyed(each.values(), change);
            // A key that is optional for each class goes with its last entry.
            boolean goes = kept.isEmpty() && !each.values().isEmpty() && key.kind() == Key.Kind.OPTIONAL_BY_CLASS;
            return goes ? null : new ByClass.Each(kept);
        }
        return value;
    }

    static String text(@Nullable Object value) {
        if (value instanceof Map<?, ?> entries) {
            return entries.entrySet().stream()
                    .map(entry -> entry.getKey() + ": " + text(entry.getValue()))
                    .collect(Collectors.joining("; "));
        } else if (value instanceof List<?> items) {
            return items.stream().map(Values::text).collect(Collectors.joining(", "));
        } else if (value instanceof ByClass quantities) {
            return text(quantities instanceof ByClass.Each each ? each.values() : quantities.of(""));
        } else if (value instanceof ClassWords<?> words) {
            return text(words.byClass().isEmpty() ? words.shared() : words.byClass());
        } else if (value instanceof Speed.Rule rule) {
            return rule.expression().text();
        } else if (value instanceof Speed.Table table) {
            return table.entries().toString();
        }
        return value instanceof Keyword keyword ? keyword.word() : Objects.toString(value, "");
    }

    private static List<String> renamed(List<?> names, Function<String, @Nullable String> change) {
        return names.stream()
                .map(String::valueOf)
                .map(change)
                .filter(Objects::nonNull)
                .toList();
    }

    private static <V> Map<String, V> rekeyed(Map<?, ? extends V> entries, Function<String, @Nullable String> change) {
        Map<String, V> changed = new LinkedHashMap<>();
        entries.forEach((name, value) ->
                Optional.ofNullable(change.apply(name.toString())).ifPresent(kept -> changed.put(kept, value)));
        return changed;
    }
}
