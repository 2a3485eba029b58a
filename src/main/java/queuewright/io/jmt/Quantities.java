package queuewright.io.jmt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;
import queuewright.model.words.Numbers;

/** Makes a model's quantities from JMT's numbers. */
final class Quantities {
    /** Enough for any result, and few enough to give back the 1.5 that JMT stores as the rate 0.666666666667. */
    private static final int DIGITS = 11;

    private Quantities() {}

    static Quantity of(double value) {
        return new Quantity(Numbers.rounded(value, DIGITS));
    }

    static Quantity call(String name, Object... arguments) {
        return new Quantity(name + joined(Arrays.stream(arguments), "(", ")"));
    }

    static String list(List<?> entries) {
        return joined(entries.stream(), "[", "]");
    }

    private static String joined(Stream<?> entries, String open, String close) {
        return entries.map(entry -> entry instanceof Double number ? of(number).text() : entry.toString())
                .collect(Collectors.joining(", ", open, close));
    }

    static @Nullable ByClass byClassOrNone(Map<String, Quantity> values, Collection<String> classes) {
        return values.isEmpty() ? null : ByClass.from(values, classes);
    }

    /** The value that all have, if they agree. */
    static <T> Optional<T> common(Collection<T> values) {
        return Set.copyOf(values).size() == 1 ? values.stream().findFirst() : Optional.empty();
    }

    /** An expression in the count {@code n} that takes each value from its key up to the next key, and is 0 below the first. */
    static Quantity stepwise(NavigableMap<Long, String> steps, String n) {
        List<String> terms = new ArrayList<>();
        steps.forEach((from, value) -> {
            Long next = steps.higherKey(from);
            String bounds = (from == 0 ? "" : from == 1 ? ", " + n : ", " + n + " - " + (from - 1))
                    + (next == null ? "" : ", " + next + " - " + n);
            if (!value.equals("0")) {
                terms.add(
                        bounds.isEmpty()
                                ? value
                                : (value.equals("1") ? "" : value + " * ") + "max(0, min(1" + bounds + "))");
            }
        });
        return new Quantity(terms.isEmpty() ? "0" : String.join(" + ", terms));
    }
}
