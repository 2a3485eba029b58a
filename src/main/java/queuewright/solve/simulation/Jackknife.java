package queuewright.solve.simulation;

import java.util.function.UnaryOperator;
import queuewright.numerics.Vectors;

/**
 * Confidence intervals by the jackknife. If θ_i is an estimate with batch i of n left out, its variance is (n − 1) / n
 * · Σ (θ_i − θ̄)², and the half-width is the root of that times Student's t with n − 1 degrees of freedom.
 */
final class Jackknife {
    private Jackknife() {}

    /** {@code estimator} turns counts into the estimates; a half-width is NaN if its estimate needs one batch. */
    static double[] halfWidths(
            Experiment experiment, int[] edges, double confidence, UnaryOperator<double[]> estimator) {
        double[] total = experiment.sum(edges[0], experiment.slotCount());
        double[] estimates = estimator.apply(total);
        double[] sums = new double[estimates.length];
        double[] squares = new double[estimates.length];
        int batches = Experiment.REPLICATIONS * (edges.length - 1);
        for (int batch = 0; batch < batches; batch++) {
            int edge = batch / Experiment.REPLICATIONS;
            double[] others = estimator.apply(Vectors.add(
                    total.clone(), experiment.sum(batch % Experiment.REPLICATIONS, edges[edge], edges[edge + 1]), -1));
            for (int i = 0; i < estimates.length; i++) {
                sums[i] += others[i] - estimates[i];
                squares[i] += (others[i] - estimates[i]) * (others[i] - estimates[i]);
            }
        }
        double quantile = OutputAnalysis.quantile(experiment, confidence, batches);
        return Vectors.of(
                estimates.length,
                i -> quantile
                        * Math.sqrt(Math.max(0, squares[i] - sums[i] * sums[i] / batches) * (batches - 1) / batches));
    }
}
