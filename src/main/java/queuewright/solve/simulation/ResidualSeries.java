package queuewright.solve.simulation;

import java.util.List;
import queuewright.numerics.Vectors;

/**
 * One {@link StoppingRatio} ratio as a time series of residuals, numerator − estimate × denominator, from which its bias,
 * correlation and error follow.
 */
final class ResidualSeries {
    /** Differences below this part of the estimate are rounding. */
    private static final double ROUNDING = 1e-8;

    private final double[][] amounts;
    private final double[][] divisors;
    private final int length;

    ResidualSeries(StoppingRatio watched, List<List<double[]>> slots) {
        amounts = slots.stream().map(own -> Vectors.of(own, watched.amount())).toArray(double[][]::new);
        divisors = slots.stream().map(own -> Vectors.of(own, watched.per())).toArray(double[][]::new);
        length = amounts[0].length;
    }

    /** How many standard errors the slots from {@code from} to {@code to} lie from the run's second half. */
    double bias(int from, int to) {
        double estimate = estimate(length / 2, length);
        double early = mean(from, to, estimate);
        double spread =
                Math.sqrt(meanProduct(length / 2, estimate, 0) * (1.0 / (to - from) + 2.0 / length) / amounts.length);
        return Math.abs(early) <= ROUNDING * mean(from, to, 0) ? 0 : Math.abs(early) / spread;
    }

    /** The correlation between neighbouring slots. Replications that disagree raise it too. */
    double correlation(int from) {
        double estimate = estimate(from, length);
        double variance = meanProduct(from, estimate, 0);
        return Math.sqrt(variance) > ROUNDING * mean(from, length, 0) ? meanProduct(from, estimate, 1) / variance : 0;
    }

    /** The standard error over the estimate, from batches with these edges; infinite if nothing was counted. */
    double relativeError(int[] edges) {
        double estimate = estimate(edges[0], length);
        double squares = 0;
        for (int i = 0; i < amounts.length; i++) {
            for (int batch = 1; batch < edges.length; batch++) {
                double residual = sum(amounts[i], edges[batch - 1], edges[batch])
                        - estimate * sum(divisors[i], edges[batch - 1], edges[batch]);
                squares += residual * residual;
            }
        }
        int batches = amounts.length * (edges.length - 1);
        double error = Math.sqrt(squares * batches / (batches - 1)) / total(amounts, edges[0], length);
        return Double.isNaN(estimate) ? Double.POSITIVE_INFINITY : estimate == 0 ? 0 : error;
    }

    private double estimate(int from, int to) {
        return total(amounts, from, to) / (total(divisors, from, to) > 0 ? total(divisors, from, to) : Double.NaN);
    }

    private double mean(int from, int to, double estimate) {
        return (total(amounts, from, to) - estimate * total(divisors, from, to)) / (amounts.length * (to - from));
    }

    private double meanProduct(int from, double estimate, int lag) {
        double sum = 0;
        for (int i = 0; i < amounts.length; i++) {
            for (int slot = from + lag; slot < length; slot++) {
                sum += (amounts[i][slot] - estimate * divisors[i][slot])
                        * (amounts[i][slot - lag] - estimate * divisors[i][slot - lag]);
            }
        }
        return sum / (amounts.length * (length - from - lag));
    }

    private static double total(double[][] values, int from, int to) {
        double total = 0;
        for (double[] own : values) {
            total += sum(own, from, to);
        }
        return total;
    }

    private static double sum(double[] values, int from, int to) {
        double sum = 0;
        for (int slot = from; slot < to; slot++) {
            sum += values[slot];
        }
        return sum;
    }
}
