package queuewright.solve.approximate.memory;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import queuewright.solve.Refusal;
import queuewright.solve.approximate.mva.ApproximateMva;
import queuewright.solve.exact.separable.reduction.ClosedNetwork;
import queuewright.solve.exact.separable.reduction.ClosedSolution;
import queuewright.solve.exact.separable.reduction.Meter;

/**
 * The separable network in which each constrained workload is a batch of its mean jobs in memory. It gives the rates of
 * the flow-equivalent servers.
 *
 * <p>The rates are Linearizer's. To save time they are found as Schweitzer's times a ratio, which changes little from
 * round to round and is renewed only now and then.
 */
final class LowLevelModel {
    private static final double TOLERANCE = 1e-7;

    /** Rates are found for every population up to twice this, then at steps of this part of it, with lines between. */
    private static final int GRID_DIVISOR = 20;

    /** By workload; set by the caller. */
    final double[] population;

    private final ApproximateMva method;
    private final Map<List<Integer>, Double> ratios = new HashMap<>();

    LowLevelModel(ClosedNetwork network, double[] population, Meter meter) {
        this.population = population;
        method = new ApproximateMva(network, TOLERANCE, meter);
    }

    /** How many populations {@link #rates} solves. */
    static double solutions(int limit) {
        return (double) populations(limit).count();
    }

    /** The workload's throughput with 0 to {@code limit} jobs, the others being at their means. */
    double[] rates(int workload, int limit, boolean renew) throws Refusal {
        double[] rates = new double[limit + 1];
        double[] trial = population.clone();
        int before = 0;
        for (int jobs : populations(limit).toArray()) {
            trial[workload] = jobs;
            double rough = method.schweitzer(trial).throughput[workload];
            List<Integer> key = List.of(workload, jobs);
            if (renew) {
                ratios.put(key, method.linearizer(trial).throughput[workload] / rough);
            }
            rates[jobs] = rough * ratios.getOrDefault(key, 1.0);
            for (int n = before + 1; n < jobs; n++) {
                rates[n] = rates[before] + (rates[jobs] - rates[before]) * (n - before) / (jobs - before);
            }
            before = jobs;
        }
        return rates;
    }

    ClosedSolution solve() throws Refusal {
        return method.linearizer(population);
    }

    private static IntStream populations(int limit) {
        return IntStream.concat(
                IntStream.iterate(1, n -> n < limit, n -> (int) Math.min(limit, n + Math.max(1L, n / GRID_DIVISOR))),
                IntStream.of(limit));
    }
}
