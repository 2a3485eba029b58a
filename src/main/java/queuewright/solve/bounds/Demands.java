package queuewright.solve.bounds;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import queuewright.model.expr.Formula;
import queuewright.network.Chain;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.numerics.Vectors;

/**
 * One chain's demands in a network of fixed speeds, and the bounds on its time at the queues that follow from mean
 * value analysis: R(n) = Σ D_k (1 + Q_k(n − 1)). Agrawal's Metamodeling (chapter 1) states them without delays; the
 * forms with delays follow from that recursion.
 *
 * @param queues the demand at each queue that has one
 * @param delay the demand at all delays together
 * @param thinking the part of {@code delay} that is no response time
 */
record Demands(double[] queues, double delay, double thinking) {
    static Demands of(Network network, Chain chain) {
        ToDoubleFunction<CompiledNode> demand =
                center -> network.demand(center.index(), chain) / center.speed().at(1, Formula.NO_JOBS);
        return new Demands(
                network.centers().stream()
                        .filter(center -> !center.isDelay())
                        .mapToDouble(demand)
                        .filter(each -> each > 0)
                        .sorted()
                        .toArray(),
                network.centers().stream()
                        .filter(CompiledNode::isDelay)
                        .mapToDouble(demand)
                        .sum(),
                chain.thinks() ? demand.applyAsDouble(network.node(chain.reference())) : 0);
    }

    double total() {
        return Vectors.sum(queues);
    }

    double largest() {
        return queues.length == 0 ? 0 : queues[queues.length - 1];
    }

    /** The other jobs queue no worse than all at the bottleneck, and no better than spread evenly. */
    BoundRange balanced(double population) {
        if (queues.length == 0) {
            return BoundRange.atMost(0);
        }
        double total = total();
        double others = population - 1;
        double low = total + others * (total / queues.length) / (1 + delay / total);
        double high = total + others * largest() / (1 + delay / (population * total));
        return new BoundRange(Math.min(high, Math.max(low, population * largest() - delay)), high);
    }

    /** The same for an open chain, which the bottleneck must be able to serve. */
    BoundRange balancedOpen(double rate) {
        double total = total();
        return new BoundRange(total / (1 - rate * total / Math.max(1, queues.length)), total / (1 - rate * largest()));
    }

    /** Eager and Sevcik: the last {@code level} steps of mean value analysis, from the best and the worst queues. */
    BoundRange hierarchy(double population, int level) {
        if (queues.length == 0) {
            return BoundRange.atMost(0);
        }
        int steps = (int) Math.min(level, population);
        double first = population - steps;
        double[] best = new double[queues.length];
        double[] worst = new double[queues.length];
        Arrays.fill(best, Math.max(first * largest() - delay, total()) / queues.length);
        worst[queues.length - 1] = Math.max(1, first) * total();
        double high = mvaSteps(worst, first, steps);
        return new BoundRange(
                Math.min(high, Math.max(mvaSteps(best, first, steps), population * largest() - delay)), high);
    }

    private double mvaSteps(double[] residence, double first, int steps) {
        double sum = Vectors.sum(residence);
        for (int step = 0; step < steps; step++) {
            double throughput = (first + step) / (delay + sum);
            sum = 0;
            for (int k = 0; k < queues.length; k++) {
                residence[k] = queues[k] * (1 + throughput * residence[k]);
                sum += residence[k];
            }
        }
        return sum;
    }
}
