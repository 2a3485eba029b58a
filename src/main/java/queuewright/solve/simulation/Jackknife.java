package queuewright.solve.simulation;

import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The half-widths of some estimates, from how they change when each batch in turn is left out. */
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
            double[] others = estimator.apply(Counters.add(
                    total.clone(), experiment.sum(batch % Experiment.REPLICATIONS, edges[edge], edges[edge + 1]), -1));
            for (int i = 0; i < estimates.length; i++) {
                sums[i] += others[i] - estimates[i];
                squares[i] += (others[i] - estimates[i]) * (others[i] - estimates[i]);
            }
        }
        double quantile = Analysis.quantile(experiment, confidence, batches);
        return IntStream.range(0, estimates.length)
                .mapToDouble(i -> quantile
                        * Math.sqrt(Math.max(0, squares[i] - sums[i] * sums[i] / batches) * (batches - 1) / batches))
                .toArray();
    }
}
