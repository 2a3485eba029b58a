package queuewright.solve.approximate.service.line;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import queuewright.numerics.Vectors;
import queuewright.numerics.Weights;
import queuewright.solve.exact.separable.reduction.Meter;

/**
 * Norton's theorem for one closed chain. A part of a separable network is an array of its throughputs with 0 to N jobs,
 * in cycles per unit of time; null is a part in which jobs spend no time.
 */
public final class FlowRates {
    private static final double HUGE = 1e100;

    private FlowRates() {}

    /** The steps that {@link #complements} takes. */
    public static double cost(int parts, double jobs) {
        return 3 * Math.max(0, parts - 1) * jobs * jobs + 100 * parts * jobs;
    }

    /** Two parts as one. */
    public static double @Nullable [] join(double @Nullable [] first, double @Nullable [] second, Meter meter) {
        if (first == null || second == null) {
            return first == null ? second : first;
        }
        double[] joined = new double[first.length];
        double[] times = Arrays.stream(first).map(rate -> 1 / rate).toArray();
        for (int n = 1; n < joined.length; n++) {
            double term = 1;
            double sum = 1;
            double flow = 0;
            for (int j = 1; j <= n && term * HUGE > sum; j++) {
                flow += term * second[n - j + 1];
                term *= second[n - j + 1] * times[j];
                sum += term;
                if (term > HUGE) {
                    flow /= term;
                    sum /= term;
                    term = 1;
                }
            }
            joined[n] = flow / sum;
            meter.spend(2L * n);
        }
        return joined;
    }

    /** For each part, the rates at which the others and {@code rest} send it jobs while it has 0 to N. */
    public static double[][] complements(double[][] parts, double @Nullable [] rest, Meter meter) {
        double[] @Nullable [] after = new double[parts.length][];
        for (int k = parts.length - 2; k >= 0; k--) {
            after[k] = join(parts[k + 1], after[k + 1], meter);
        }
        double[][] arrivals = new double[parts.length][];
        double[] before = rest;
        for (int k = 0; k < parts.length; k++) {
            arrivals[k] = reversed(Objects.requireNonNull(join(before, after[k], meter), "a part that stands alone"));
            before = k + 1 < parts.length ? join(before, parts[k], meter) : null;
        }
        return arrivals;
    }

    /** The chances of 0 to N jobs in a birth-death process. */
    public static double[] occupancy(double[] arrivals, double[] departures) {
        return Weights.of(arrivals.length - 1, n -> arrivals[n - 1] / departures[n]);
    }

    /** By the jobs elsewhere in place of those here, or the other way round. */
    public static double[] reversed(double[] values) {
        return Vectors.of(values.length, n -> values[values.length - 1 - n]);
    }
}
