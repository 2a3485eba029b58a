package queuewright.model.values;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A quantity that is either the same for all classes or given class by class. */
public sealed interface ByClass {
    /** The class's value; null if it is left out, and so does not visit or demands nothing. */
    @Nullable
    Quantity of(String jobClass);

    /** Every value put through {@code change}. */
    ByClass map(UnaryOperator<Quantity> change);

    static ByClass all(Quantity value) {
        return new Shared(value);
    }

    static ByClass all(double value) {
        return new Shared(Quantity.of(value));
    }

    /** One value for all, if every one of the classes has it. */
    static ByClass from(Map<String, Quantity> values, Collection<String> classes) {
        return Set.copyOf(values.values()).size() == 1 && values.keySet().containsAll(classes)
                ? all(values.values().iterator().next())
                : new Each(values);
    }

    /** One value for every class. */
    record Shared(Quantity value) implements ByClass {
        @Override
        public Quantity of(String jobClass) {
            return value;
        }

        @Override
        public ByClass map(UnaryOperator<Quantity> change) {
            return new Shared(change.apply(value));
        }
    }

    /** Values by class name, in the order written. */
    record Each(Map<String, Quantity> values) implements ByClass {
        public Each {
            values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
        }

        @Override
        public @Nullable Quantity of(String jobClass) {
            return values.get(jobClass);
        }

        @Override
        public ByClass map(UnaryOperator<Quantity> change) {
            Map<String, Quantity> changed = new LinkedHashMap<>(values);
            changed.replaceAll((name, value) -> change.apply(value));
            return new Each(changed);
        }
    }
}
