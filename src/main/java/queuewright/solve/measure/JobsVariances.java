package queuewright.solve.measure;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** The variance of the jobs at a center, for a method that has their distribution. */
public final class JobsVariances {
    private JobsVariances() {}

    /** Those that are wanted; {@code distributions} go by center's name. */
    public static Map<MeasureKey, Double> of(Map<String, double[]> distributions, Set<MeasureKey> wanted) {
        Map<MeasureKey, Double> values = new LinkedHashMap<>();
        distributions.forEach((center, chances) -> {
            MeasureKey key = MeasureKey.center(center, Measure.JOBS_VARIANCE);
            if (wanted.contains(key)) {
                double mean = IntStream.range(0, chances.length)
                        .mapToDouble(n -> n * chances[n])
                        .sum();
                values.put(
                        key,
                        IntStream.range(0, chances.length)
                                .mapToDouble(n -> (n - mean) * (n - mean) * chances[n])
                                .sum());
            }
        });
        return values;
    }
}
