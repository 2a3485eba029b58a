package queuewright.solve.approximate.service;

import java.util.Arrays;
import queuewright.solve.Refusal;
import queuewright.solve.approximate.metamodel.Account;
import queuewright.solve.approximate.metamodel.BareMeans;
import queuewright.solve.approximate.metamodel.BareNetwork;
import queuewright.solve.approximate.metamodel.Convergence;
import queuewright.solve.approximate.metamodel.Iteration;
import queuewright.solve.approximate.metamodel.Work;
import queuewright.solve.approximate.service.line.FlowRates;

/**
 * Marie's method: each queue with general times becomes a load-dependent server. By Norton's theorem, the others send
 * it jobs at a rate λ(n) that is their throughput with N − n jobs. The queue is solved alone under those arrivals, and
 * its distribution gives the new rates μ(n) = λ(n − 1) p(n − 1) / p(n). Source: the survey in section 1.2 of Agrawal's
 * Metamodeling.
 */
public final class Marie extends OneChainMethod {
    private static final int USUAL_ROUNDS = 10;
    private static final Iteration ITERATION = new Iteration("Marie's method", "service rates", 1e-5, 500);

    public Marie() {
        super("marie", "Marie's method");
    }

    @Override
    double steps(BareNetwork network) {
        return OneChain.cost(network, USUAL_ROUNDS);
    }

    @Override
    BareMeans approximate(BareNetwork network, Work work) throws Refusal {
        requireAffordable(network, work);
        OneChain split = new OneChain(network, work);
        double[][] rates = split.nominalRates();
        int length = split.population + 1;
        Convergence convergence = ITERATION
                .naming(i -> network.center(split.general[i / length]).name() + "," + i % length)
                .settle(Arrays.stream(rates).flatMapToDouble(Arrays::stream).toArray(), work.progress(), now -> {
                    Arrays.setAll(rates, k -> Arrays.copyOfRange(now, k * length, (k + 1) * length));
                    double[][] arrivals = FlowRates.complements(rates, split.rest, work.meter());
                    double[] next = new double[now.length];
                    for (int k = 0; k < rates.length; k++) {
                        System.arraycopy(
                                split.queues.get(k).departures(arrivals[k]), 1, next, k * length + 1, length - 1);
                        work.meter().spend(100L * length);
                    }
                    return next;
                });
        return split.means(rates, Account.of("Marie's method, " + convergence + "."));
    }
}
