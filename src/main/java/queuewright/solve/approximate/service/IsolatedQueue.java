package queuewright.solve.approximate.service;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import queuewright.solve.Refusal;
import queuewright.solve.approximate.metamodel.BareCenter;
import queuewright.solve.approximate.metamodel.BareNetwork;
import queuewright.solve.approximate.metamodel.Work;
import queuewright.solve.approximate.service.line.Line;
import queuewright.solve.approximate.service.line.QueueChain;
import queuewright.solve.approximate.service.line.QueueRules;
import queuewright.solve.exact.separable.reduction.PopulationLattice;

/** A queue with general times and one closed chain, on its own: the λ(n)/G/m/N queue. */
public final class IsolatedQueue {
    /** A constant time at one server becomes an Erlang time of so many stages. */
    private static final int MOST_STAGES = 64;

    private final BareCenter center;
    private final int chain;
    private final Work work;
    private final Line line;

    /** Null for one server, which has a recursion. */
    private final @Nullable QueueChain states;

    /** The network has one chain with jobs, which visits the center at one priority. */
    public IsolatedQueue(BareNetwork network, BareCenter center, Work work) {
        this.center = center;
        this.work = work;
        line = Line.at(network, center, MOST_STAGES).get(0);
        chain = line.chain();
        states = center.node().servers() == 1
                ? null
                : new QueueChain(
                        QueueRules.of(network, center), PopulationLattice.whole(network.population()), work.meter());
    }

    /** Of {@link #departures}. */
    public static double cost(BareNetwork network, BareCenter center) {
        return center.node().servers() == 1
                ? 300 * network.mostJobs(center)
                : QueueChain.cost(QueueRules.of(network, center), PopulationLattice.whole(network.population())) / 3;
    }

    /** The cycles per unit of time that a center would serve with 0 to {@code most} jobs, were its times exponential. */
    public static double[] nominalRates(BareCenter center, int chain, int most) throws Refusal {
        double[] rates = new double[most + 1];
        double demand = center.demand(chain);
        for (int n = 1; n <= most; n++) {
            rates[n] = center.node().rateAt(n) / demand;
            if (rates[n] == 0) {
                throw QueueMethod.halts(center, n);
            }
        }
        return rates;
    }

    /**
     * How fast jobs leave while 0 to N are here, all in cycles of the chain per unit of time. With the chances p of
     * those numbers, that is arrivals[n − 1] · p(n − 1) / p(n). It is positive for every n from 1.
     *
     * @param arrivals while 0 to N are here; the last is 0
     */
    public double[] departures(double[] arrivals) throws Refusal {
        if (states == null) {
            double[] perVisit =
                    Arrays.stream(arrivals).map(rate -> rate * line.visits()).toArray();
            return Arrays.stream(line.stages().departures(perVisit, center.node()::rateAt))
                    .map(rate -> rate / line.visits())
                    .toArray();
        }
        double[] byState = states.solve((jobs, c) -> arrivals[jobs[c]], work.progress());
        double[] chances = new double[arrivals.length];
        for (int state = 0; state < byState.length; state++) {
            chances[states.jobs(state)[chain]] += byState[state];
        }
        double[] rates = nominalRates(center, chain, arrivals.length - 1);
        for (int n = 1; n < rates.length; n++) {
            // Levels too rare for a double keep the nominal rate.
            rates[n] = Math.min(chances[n - 1], chances[n]) > 1e-100
                    ? arrivals[n - 1] * chances[n - 1] / chances[n]
                    : rates[n];
        }
        return rates;
    }
}
