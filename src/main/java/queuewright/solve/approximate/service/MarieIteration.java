package queuewright.solve.approximate.service;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import queuewright.solve.Refusal;
import queuewright.solve.approximate.metamodel.Convergence;
import queuewright.solve.approximate.metamodel.Iteration;
import queuewright.solve.approximate.metamodel.Work;
import queuewright.solve.approximate.service.line.FlowRates;
import queuewright.solve.exact.separable.reduction.Meter;

/**
 * Marie's iteration for one closed chain. Each subsystem is replaced by a load-dependent server. By Norton's theorem,
 * the others send it jobs at a rate λ(n) that is their throughput with N − n jobs. The subsystem is solved alone under
 * those arrivals, and its distribution gives the new rates μ(n) = λ(n − 1) p(n − 1) / p(n). Source: the survey in
 * section 1.2 of Agrawal's Metamodeling. All arrays run from 0 to N jobs, in cycles per unit of time.
 *
 * @param rates by subsystem, those of its load-dependent server
 * @param arrivals by subsystem, while it has so many jobs
 */
public record MarieIteration(double[][] rates, double[][] arrivals, Convergence convergence) {
    private static final Iteration ITERATION = new Iteration("Marie's method", "service rates", 1e-5, 500);

    /**
     * Iterates until the rates settle. A single subsystem needs a rest.
     *
     * @param start by subsystem, a first guess of its rates
     * @param rest the throughputs of the separable centers; null if there are none
     */
    public static MarieIteration solve(
            List<? extends Subsystem> subsystems, double[][] start, double @Nullable [] rest, Work work)
            throws Refusal {
        Meter meter = work.meter();
        int length = start[0].length;
        double[][] rates = new double[start.length][];
        double[][] arrivals = new double[start.length][];
        double[] all = Arrays.stream(start).flatMapToDouble(Arrays::stream).toArray();
        Convergence convergence = ITERATION
                .naming(i -> subsystems.get(i / length).name() + "," + i % length)
                .settle(all, work.progress(), now -> {
                    Arrays.setAll(rates, k -> Arrays.copyOfRange(now, k * length, (k + 1) * length));
                    System.arraycopy(FlowRates.complements(rates, rest, meter), 0, arrivals, 0, arrivals.length);
                    double[] next = new double[now.length];
                    for (int k = 0; k < rates.length; k++) {
                        System.arraycopy(
                                subsystems.get(k).departures(arrivals[k]), 1, next, k * length + 1, length - 1);
                        meter.spend(100L * length);
                    }
                    return next;
                });
        return new MarieIteration(rates, arrivals, convergence);
    }

    /** The chances of 0 to N jobs in a subsystem. */
    public double[] occupancy(int subsystem) {
        return FlowRates.occupancy(arrivals[subsystem], rates[subsystem]);
    }
}
