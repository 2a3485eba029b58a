package queuewright.solve.bounds;

import java.util.Optional;
import queuewright.model.Discipline;
import queuewright.network.Chain;
import queuewright.network.CompiledNode;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.servers.ServerLoad;
import queuewright.solve.stability.Saturation;

/**
 * Denning and Buzen's bottleneck analysis: a job is no quicker than its service, and no center does more work than its
 * servers can. Both are operational, so they need no assumption about distributions, disciplines or waiting. They are X
 * ≤ min(N / (D + Z), 1 / D_max) and R ≥ max(D, N D_max − Z), where D is the sum of the demands and Z the think time.
 *
 * @param leastResponse the response time of a job that never waits
 * @param leastThinking the time per cycle at a reference that is a delay
 * @param mostThroughput what the bottleneck allows; infinite if there is none
 * @param attained false if servers may lose more time than is known, and saturate sooner
 */
record Asymptotes(
        double leastResponse,
        double leastThinking,
        double mostThroughput,
        boolean attained,
        Optional<CompiledNode> bottleneck) {
    static Asymptotes of(Network network, Chain chain) {
        double[] visitTime = new double[network.nodes().size()];
        double response = 0;
        double thinking = 0;
        double most = Double.POSITIVE_INFINITY;
        boolean attained = true;
        Optional<CompiledNode> bottleneck = Optional.empty();
        boolean othersKnown = network.chains().stream()
                .filter(Chain::isOpen)
                .allMatch(open -> new Premises(network, open).ofKnownVisits().isEmpty());
        for (CompiledNode center : network.centers()) {
            double demand = network.demand(center.index(), chain);
            if (demand == 0) {
                continue;
            }
            MaximumRate top = MaximumRate.of(network, chain, center);
            if (chain.thinksAt(center.index())) {
                thinking = demand / top.perJob();
            } else {
                response += demand / top.perJob();
                visitTime[center.index()] = center.time(chain.classes()[0]).mean() / top.perJob();
            }
            double taken = othersKnown ? Saturation.openLoad(network, center) - chain.arrivalRate() * demand : 0;
            double allowed = Math.max(0, capacity(network, chain, center, top) - Math.max(0, taken)) / demand;
            if (center.staff() != null && center.speed().isConstant()) {
                ServerLoad load = ServerLoad.of(network, center, chain);
                allowed = Math.min(allowed, 1 / load.share());
                // What other chains take of a limited visit, or of one group, is not counted.
                boolean plain = center.discipline() != Discipline.POLLING
                        && !center.staff().hasGroups();
                boolean alone =
                        network.classesAt(center.index()).stream().allMatch(each -> each.chain() == chain.index());
                attained &= load.exact()
                        && (alone
                                || plain
                                || (center.discipline() == Discipline.POLLING
                                        && center.staff().visitLimit() <= 0));
            }
            if (allowed < most) {
                most = allowed;
                bottleneck = Optional.of(center);
            }
        }
        boolean forks = network.has(Feature.FORK_JOIN);
        return new Asymptotes(
                forks ? CriticalPath.of(network, chain, visitTime) : response, thinking, most, attained, bottleneck);
    }

    /** An open queue that nothing caps is stable only below the rate at which it works when it is very long. */
    private static double capacity(Network network, Chain chain, CompiledNode center, MaximumRate top) {
        boolean capped = network.resources().stream().anyMatch(network::canFill);
        double limit = Saturation.limitingRate(center);
        return chain.isOpen() && !capped && !center.isDelay() && limit < top.total() ? limit : top.total();
    }

    double leastCycle() {
        return leastResponse + leastThinking;
    }
}
