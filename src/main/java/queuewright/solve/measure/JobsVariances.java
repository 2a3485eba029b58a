package queuewright.solve.measure;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import queuewright.numerics.Vectors;

/** The variance of the jobs at a center, for a method that has their distribution. */
public final class JobsVariances {
    private JobsVariances() {}

    /** Those that are wanted; {@code distributions} go by center's name. */
    public static Map<MeasureKey, Double> of(Map<String, double[]> distributions, Set<MeasureKey> wanted) {
        Map<MeasureKey, Double> values = new LinkedHashMap<>();
        distributions.forEach((center, chances) -> {
            MeasureKey key = MeasureKey.center(center, Measure.JOBS_VARIANCE);
            if (wanted.contains(key)) {
                double mean = Vectors.sum(chances.length, n -> n * chances[n]);
                values.put(key, Vectors.sum(chances.length, n -> (n - mean) * (n - mean) * chances[n]));
            }
        });
        return values;
    }
}
