package queuewright.solve.exact.separable.reduction;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import queuewright.network.Chain;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.solve.Refusal;
import queuewright.solve.measure.Means;

/**
 * Maps some of a network's centers to a {@link ClosedNetwork}, and its solution back. The classes of a chain become
 * one. The open chains are taken out: a single server that they keep busy for a part U of the time serves the closed
 * chains at 1 − U of its rate, and {@link OpenSeries} gives the rates of a load-dependent center.
 */
public final class Reduction {

    private final Network network;
    private final List<CompiledNode> nodes;
    private final List<EqualChains> closed;
    private final List<Chain> open;
    private final ClosedNetwork reduced;

    private Reduction(Network network, List<CompiledNode> nodes, List<EqualChains> closed, ClosedNetwork reduced) {
        this.network = network;
        this.nodes = nodes;
        this.closed = closed;
        this.reduced = reduced;
        open = openChains(network, EqualChains.merged(closed));
    }

    /**
     * Reduces {@code nodes}, which become the centers in this order.
     *
     * @param closed the chains that become the closed network's; an open one among them has an arrival for a cycle
     * @param population by closed chain, the most jobs that it will be solved with
     */
    public static Reduction of(
            Network network, List<CompiledNode> nodes, List<Chain> closed, double[] population, Meter meter)
            throws Refusal {
        return ofGroups(network, nodes, EqualChains.apart(closed), population, meter);
    }

    public static Reduction ofGroups(
            Network network, List<CompiledNode> nodes, List<EqualChains> groups, double[] population, Meter meter)
            throws Refusal {
        List<Chain> closed = EqualChains.merged(groups);
        List<ProductFormCenter> centers = new ArrayList<>();
        for (CompiledNode node : nodes) {
            centers.add(MixedCenter.of(network, node, closed, population).reduce(meter));
        }
        return new Reduction(network, nodes, groups, new ClosedNetwork(closed.size(), centers));
    }

    /**
     * One node as closed chains see it.
     *
     * @param demand by closed chain, at speed 1
     * @param load the work that open chains bring per unit of time
     * @param most the closed jobs that can be here
     */
    public static ProductFormCenter center(CompiledNode node, double[] demand, double load, double most, Meter meter)
            throws Refusal {
        return new MixedCenter(node, demand, load, Math.ceil(most)).reduce(meter);
    }

    static List<Chain> openChains(Network network, List<Chain> closed) {
        BitSet taken = new BitSet();
        closed.forEach(chain -> taken.set(chain.index()));
        return network.chains().stream()
                .filter(chain -> chain.isOpen() && !taken.get(chain.index()))
                .toList();
    }

    public ClosedNetwork closedNetwork() {
        return reduced;
    }

    /** Sets the means of these centers, and the throughputs of the closed and the open chains. */
    public void fill(Means means, ClosedSolution solution) {
        for (int c = 0; c < closed.size(); c++) {
            EqualChains group = closed.get(c);
            for (Chain chain : group.members()) {
                double share = group.share(chain);
                means.chainThroughput[chain.index()] =
                        share * group.relativeThroughput(chain, network) * solution.throughput[c];
                for (int k = 0; k < nodes.size(); k++) {
                    split(means, nodes.get(k), chain, share * solution.jobs[k][c], share * solution.utilization[k][c]);
                }
            }
        }
        for (Chain chain : open) {
            means.chainThroughput[chain.index()] = chain.arrivalRate();
            for (int k = 0; k < nodes.size(); k++) {
                double load = chain.arrivalRate() * network.demand(nodes.get(k).index(), chain);
                split(means, nodes.get(k), chain, load * solution.stretch[k], load * solution.busyPerWork[k]);
            }
        }
    }

    /** The means of a network of which these are all the centers. */
    public Means means(Network whole, ClosedSolution solution) {
        Means means = new Means(whole);
        fill(means, solution);
        means.sumOverCenters();
        return means;
    }

    /** A chain's classes share its jobs and its utilization as they share its demand. */
    private void split(Means means, CompiledNode node, Chain chain, double jobs, double utilization) {
        int k = node.index();
        double demand = network.demand(k, chain);
        for (int r : chain.classes()) {
            double share = demand == 0 ? 0 : network.visits(k, r) * node.time(r).mean() / demand;
            means.jobs[k][r] = share * jobs;
            means.utilization[k][r] = share * utilization;
            means.throughput[k][r] = means.chainThroughput[chain.index()] * network.visits(k, r);
        }
    }
}
