package queuewright.solve.measure;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The numbers of a result, in a stable order. One that does not exist (NaN, infinite) is left out. The points of a
 * curve share their keys.
 */
public final class Measures {
    public static final Measures NONE = new Measures(Map.of());

    private final Map<MeasureKey, Integer> places;
    private final double[] numbers;
    /** Made when first asked for. */
    private volatile @Nullable Map<MeasureKey, Double> existing;

    public Measures(Map<MeasureKey, Double> values) {
        places = new LinkedHashMap<>();
        numbers = new double[values.size()];
        values.forEach((key, value) -> {
            numbers[places.size()] = value;
            places.put(key, places.size());
        });
    }

    /** {@code numbers} are in the order of the keys that {@code like} was given, whether it has values for them or not. */
    Measures(Measures like, double[] numbers) {
        this.places = like.places;
        this.numbers = numbers;
    }

    public OptionalDouble get(MeasureKey key) {
        Integer place = places.get(key);
        return place == null || !Double.isFinite(numbers[place])
                ? OptionalDouble.empty()
                : OptionalDouble.of(numbers[place]);
    }

    public Map<MeasureKey, Double> values() {
        Map<MeasureKey, Double> values = existing;
        if (values == null) {
            values = listExisting();
            existing = values;
        }
        return values;
    }

    private Map<MeasureKey, Double> listExisting() {
        Map<MeasureKey, Double> values = new LinkedHashMap<>();
        places.forEach((key, place) -> {
            if (Double.isFinite(numbers[place])) {
                values.put(key, numbers[place]);
            }
        });
        return Collections.unmodifiableMap(values);
    }

    /** The keys that it was given, with those whose values do not exist. */
    public int keyCount() {
        return numbers.length;
    }

    /** These measures and more, which replace any with the same key. */
    public Measures plus(Map<MeasureKey, Double> more) {
        if (more.isEmpty()) {
            return this;
        }
        Map<MeasureKey, Double> all = new LinkedHashMap<>(values());
        all.putAll(more);
        return new Measures(all);
    }

    /** Those that are wanted. */
    public Measures only(Predicate<MeasureKey> wanted) {
        Map<MeasureKey, Double> some = new LinkedHashMap<>();
        places.forEach((key, place) -> {
            if (wanted.test(key)) {
                some.put(key, numbers[place]);
            }
        });
        return new Measures(some);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Measures measures && values().equals(measures.values());
    }

    @Override
    public int hashCode() {
        return values().hashCode();
    }

    @Override
    public String toString() {
        return values().toString();
    }
}
