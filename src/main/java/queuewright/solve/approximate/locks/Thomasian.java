package queuewright.solve.approximate.locks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import queuewright.model.Element;
import queuewright.model.WaitingOrder;
import queuewright.network.CompiledNode;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;
import queuewright.solve.approximate.metamodel.Approximation;
import queuewright.solve.approximate.metamodel.BareCenter;
import queuewright.solve.approximate.metamodel.BareChain;
import queuewright.solve.approximate.metamodel.BareNetwork;
import queuewright.solve.approximate.metamodel.Behaviour;
import queuewright.solve.approximate.metamodel.Estimate;
import queuewright.solve.approximate.metamodel.Load;
import queuewright.solve.approximate.metamodel.Work;
import queuewright.solve.approximate.parts.GroupChain;
import queuewright.solve.approximate.possession.Holdings;
import queuewright.solve.approximate.possession.Section;
import queuewright.solve.exact.separable.ServiceOrder;
import queuewright.solve.exact.separable.reduction.ClassAtNode;
import queuewright.solve.measure.Means;

/**
 * Thomasian's state aggregation: all states with the same number of jobs in each phase of processing become one. A
 * phase is the work done while holding the same locks.  Agrawal's Metamodeling (section 1.2) outlines it, and the
 * details are ours.
 */
public final class Thomasian extends Approximation {
    public Thomasian() {
        super(
                "thomasian",
                "Thomasian's state aggregation",
                Behaviour.LOCKS,
                Feature.plus(GroupChain.FEATURES, Feature.WAITING_FOR_RESOURCE));
    }

    @Override
    protected List<Obstacle> furtherObstacles(Network network) {
        Holdings holdings = new Holdings(network);
        if (!holdings.obstacles().isEmpty()) {
            return holdings.obstacles();
        }
        List<Obstacle> obstacles = new ArrayList<>(ServiceOrder.obstacles(network));
        holdings.unevenResources().stream()
                .filter(resource -> resource.order() == WaitingOrder.FIRST_FIT)
                .forEach(resource -> obstacles.add(Obstacle.of(resource, "lets small jobs pass large ones.")));
        boolean nested = holdings.sections.stream().anyMatch(section -> section.holds.size() > 1);
        if (holdings.sections.stream().allMatch(section -> section.stops.size() <= 1)) {
            obstacles.add(GroupChain.nothingToAggregate("phase"));
        } else if (nested && network.centers().stream().noneMatch(holdings::isShared)) {
            obstacles.add(new Obstacle(
                    Element.MODEL,
                    "Its resources nest and each has centers of its own, so counting the jobs in each phase would leave little to aggregate.",
                    "The method `layers` is for that."));
        }
        return obstacles;
    }

    @Override
    public double cost(Network network) {
        Holdings holdings = new Holdings(network);
        return cost(holdings, new PhaseRules(holdings));
    }

    @Override
    public Estimate estimate(Network network, Work work) throws Refusal {
        Holdings holdings = new Holdings(network);
        PhaseRules rules = new PhaseRules(holdings);
        GroupChain.require(work, cost(holdings, rules), title(), states(rules));
        GroupChain chain = GroupChain.solve(phases(network, rules), rules.start(), rules, work);
        Means means = new Means(network);
        chain.average().addTo(means, 1);
        means.sumOverCenters();
        for (int p = 0; p < rules.phases.size(); p++) {
            means.chainThroughput[rules.phases.get(p).chain.index()] =
                    chain.average().throughput()[p];
        }
        for (PhaseRules.Line line : rules.lines) {
            rules.phases.get(line.phase()).addWaiting(means, line.depth(), chain.mean(state -> state[line.slot()]));
        }
        return new Estimate(means, chain.account(title(), "phase"));
    }

    private static double cost(Holdings holdings, PhaseRules rules) {
        return GroupChain.cost(phases(holdings.network, rules), states(rules), rules.lines.size());
    }

    /** The placings of each chain's jobs in the lines of its outermost resources, times who holds what. */
    private static double states(PhaseRules rules) {
        double states = 1;
        Map<Integer, Integer> placesByChain = new HashMap<>();
        Map<Integer, Integer> takersByResource = new HashMap<>();
        for (Section phase : rules.phases) {
            int places = placesByChain.merge(phase.chain.index(), 1, Integer::sum) - 1;
            states *= places == 0 ? 1 : (phase.chain.population() + places) / places;
            if (!phase.isFree()) {
                int takers = takersByResource.merge(phase.last().resource().index(), 1, Integer::sum) - 1;
                states *= takers == 0 ? 1 : (Math.min(phase.holders(), phase.chain.population()) + takers) / takers;
            }
        }
        return states;
    }

    private static BareNetwork phases(Network network, PhaseRules rules) {
        List<BareCenter> centers = new ArrayList<>();
        for (CompiledNode center : network.centers()) {
            List<Load> loads = new ArrayList<>();
            for (int p = 0; p < rules.phases.size(); p++) {
                for (ClassAtNode stop : rules.phases.get(p).stops) {
                    if (stop.node() == center.index()) {
                        loads.add(Load.of(network, center, stop.jobClass(), p));
                    }
                }
            }
            centers.add(new BareCenter(center, loads));
        }
        return new BareNetwork(
                rules.phases.stream()
                        .map(phase ->
                                BareChain.closed(phase.title(), Math.min(phase.holders(), phase.chain.population())))
                        .toList(),
                centers);
    }
}
