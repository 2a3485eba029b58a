package queuewright.solve;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;

/** The numbers of a result, in a stable order. One that does not exist (NaN, infinite) is left out. */
public record Measures(Map<MeasureKey, Double> values) {
    public static final Measures NONE = new Measures(Map.of());

    public Measures {
        Map<MeasureKey, Double> existing = new LinkedHashMap<>(values);
        existing.values().removeIf(value -> !Double.isFinite(value));
        values = Collections.unmodifiableMap(existing);
    }

    public OptionalDouble get(MeasureKey key) {
        Double value = values.get(key);
        return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    /** These measures and more, which replace any with the same key. */
    public Measures plus(Map<MeasureKey, Double> more) {
        Map<MeasureKey, Double> all = new LinkedHashMap<>(values);
        all.putAll(more);
        return new Measures(all);
    }
}
