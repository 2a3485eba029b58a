package queuewright.solve.approximate.service;

import java.util.Arrays;
import queuewright.numerics.Vectors;
import queuewright.numerics.Weights;
import queuewright.solve.Refusal;
import queuewright.solve.approximate.metamodel.BareMeans;
import queuewright.solve.approximate.metamodel.BareNetwork;
import queuewright.solve.approximate.metamodel.Work;
import queuewright.solve.approximate.service.line.QueueChain;
import queuewright.solve.approximate.service.line.QueueRules;
import queuewright.solve.exact.separable.reduction.Effort;

/**
 * One inseparable center as a Markov chain, with the rest of the network as a flow-equivalent server. Queues that are
 * seldom long are cut short, and so are those of open chains; a cut moves out until next to nothing reaches it.
 */
final class LocalChain {
    private static final int FIRST_CUT = 12;
    private static final double NEGLIGIBLE = 1e-7;

    /** The chance of a stable queue's cut at least halves when it is twice as far out; an unstable one keeps it. */
    private static final double LASTING = 0.97;

    private static final int LONG_QUEUE = 700;

    /** Stands for a chance too small for a double, so that no arrival rate becomes 0 / 0. */
    private static final double RAREST = 1e-280;

    private final BareNetwork network;
    private final int k;
    private final PopulationIndex all;
    private final Work work;
    private final QueueRules rules;
    private final int[] cuts;
    private QueueChain chain;
    private double[] chances = new double[0];

    /** The factors of a center that is not {@code alone} are needed at every population, so no closed queue is cut. */
    LocalChain(BareNetwork network, int k, boolean alone, PopulationIndex all, Work work) {
        this.network = network;
        this.k = k;
        this.all = all;
        this.work = work;
        rules = QueueRules.of(network, network.center(k));
        cuts = firstCuts(network, alone);
        chain = new QueueChain(rules, cuts, work.meter());
    }

    /** Of one solution, at least. */
    static double cost(BareNetwork network, int k, boolean alone) {
        return QueueChain.cost(QueueRules.of(network, network.center(k)), firstCuts(network, alone));
    }

    /**
     * Solves the chain, and returns the factors by population that give this center the same distribution in a product
     * form.
     *
     * @param complement the normalizing constants of the other centers; like the factors, as logarithms
     */
    double[] solve(double[] complement) throws Refusal {
        QueueChain.Inflow inflow = (jobs, c) -> {
            int outside = all.rest(all.indexOf(jobs));
            return isOpen(c)
                    ? network.chain(c).arrivalRate()
                    : Math.exp(complement[outside - all.stride(c)] - complement[outside]);
        };
        double[] reachedBefore = new double[cuts.length];
        chances = chain.solve(inflow, work.progress());
        while (widen(reachedBefore)) {
            work.require(
                    QueueChain.cost(rules, cuts),
                    LocalChains.TITLE,
                    network.center(k).name() + " has about " + Effort.amount(QueueChain.size(rules, cuts)) + " states");
            chain = new QueueChain(rules, cuts, work.meter());
            chances = chain.solve(inflow, work.progress());
        }
        double[] byPopulation = new double[all.size()];
        for (int state = 0; state < chances.length; state++) {
            byPopulation[all.indexOf(chain.jobs(state))] += Math.max(RAREST, chances[state]);
        }
        double[] factors = Vectors.of(
                all.size(),
                at -> byPopulation[at] == 0
                        ? Double.NEGATIVE_INFINITY
                        : Math.log(byPopulation[at]) - complement[all.rest(at)]);
        double empty = factors[0];
        return Arrays.stream(factors).map(factor -> factor - empty).toArray();
    }

    int states() {
        return chain.size();
    }

    void fill(BareMeans means) {
        chain.fill(means, k, chances);
    }

    /** Moves out each cut that matters, and tells whether there was one. */
    private boolean widen(double[] reachedBefore) throws Refusal {
        boolean moved = false;
        for (int c = 0; c < cuts.length; c++) {
            int own = c;
            double reached = Weights.mean(chances, state -> chain.jobs(state)[own] == cuts[own] ? 1 : 0);
            int most = isOpen(c) ? Integer.MAX_VALUE : (int) network.chain(c).population();
            if (reached > NEGLIGIBLE && cuts[c] < most) {
                if (isOpen(c)
                        && cuts[c] > LONG_QUEUE
                        && reached > LASTING * reachedBefore[c]
                        && reachedBefore[c] > NEGLIGIBLE) {
                    throw QueueMethod.overloaded(network.center(k));
                }
                cuts[c] = Math.min(most, 2 * cuts[c]);
                moved = true;
            }
            reachedBefore[c] = reached;
        }
        return moved;
    }

    private boolean isOpen(int c) {
        return network.chain(c).isOpen();
    }

    private static int[] firstCuts(BareNetwork network, boolean alone) {
        return network.chains().stream()
                .mapToInt(each -> each.isOpen()
                        ? FIRST_CUT
                        : (int) Math.min(each.population(), alone ? FIRST_CUT : Integer.MAX_VALUE))
                .toArray();
    }
}
