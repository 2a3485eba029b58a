package queuewright.solve.approximate.memory;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import queuewright.numerics.Vectors;
import queuewright.numerics.Weights;

/**
 * The birth-death model of the jobs of one workload that have or want memory: p(n) = p(n − 1) λ(n − 1) / μ(n), with the
 * completion rates μ from {@link FreeMemory}.
 *
 * @param chances of 0, 1, … such jobs; the last is of that many or more
 * @param excess the mean jobs beyond that last number; infinite if the workload is unstable
 * @param throughput of an unstable workload, the most that gets through
 */
record Competition(double[] chances, double excess, double throughput) {
    /**
     * Solves the model.
     *
     * @param arrivals the rate with n jobs competing; not asked of a workload that requeues
     * @param completions the rates with 0 to the workload's limit of jobs competing; the last repeats
     */
    static Competition of(Workload workload, IntToDoubleFunction arrivals, double[] completions) {
        int limit = completions.length - 1;
        boolean open = workload.chain().isOpen();
        int most = open ? limit : (int) workload.chain().population();
        double[] chances = new double[limit + 1];
        double load = open ? arrivals.applyAsDouble(limit) / completions[limit] : 0;
        if (workload.role() == Workload.Role.REQUEUING || load >= 1) {
            chances[limit] = 1;
            return new Competition(chances, open ? Double.POSITIVE_INFINITY : most - limit, completions[limit]);
        }
        double[] weights = Weights.of(most, n -> arrivals.applyAsDouble(n - 1) / completions[Math.min(n, limit)]);
        for (int n = 0; n <= most; n++) {
            chances[Math.min(n, limit)] += weights[n];
        }
        double excess = Weights.mean(weights, n -> Math.max(0, n - limit));
        if (open) {
            chances[limit] /= 1 - load;
            excess = chances[limit] * load / (1 - load);
        }
        double sum = Vectors.sum(chances);
        Arrays.setAll(chances, n -> chances[n] / sum);
        return new Competition(chances, excess / sum, Weights.mean(chances, n -> n == 0 ? 0 : completions[n]));
    }
}
