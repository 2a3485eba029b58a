package queuewright.solve.approximate;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.Solver;
import queuewright.solve.approximate.memory.Decomposition;
import queuewright.solve.approximate.memory.MergedDecomposition;
import queuewright.solve.approximate.metamodel.Approximation;
import queuewright.solve.approximate.metamodel.Behaviour;
import queuewright.solve.approximate.metamodel.Estimate;
import queuewright.solve.approximate.metamodel.Work;
import queuewright.solve.approximate.mva.Linearizer;

/**
 * The method {@code approximate}, which takes the best approximation that applies to a network and is affordable. That
 * one may hand its simpler networks to others, so that a memory limit and priorities, for example, are treated
 * together.
 */
public final class Approximate extends Approximation {
    /** About half a second. A method that would take more gives way to one that does not. */
    private static final double AFFORDABLE = 5e8;

    private static final double OVERRUN = 2;

    private static final Solver SEPARABLE = new Linearizer();

    private final List<Approximation> candidates;

    /** {@code candidates} come best first. */
    Approximate(List<Approximation> candidates) {
        super(
                "approximate",
                "The best approximation",
                Behaviour.ANY,
                candidates.stream()
                        .flatMap(each -> each.acceptedFeatures().stream())
                        .collect(Collectors.toSet()));
        this.candidates = List.copyOf(candidates);
    }

    @Override
    public double cost(Network network) {
        return isSeparable(network)
                ? SEPARABLE.cost(network)
                : fitting(network).get(0).cost(network);
    }

    @Override
    protected Result compute(Network network, Request request) throws Refusal {
        return isSeparable(network)
                ? SEPARABLE.solve(network, request).withMethod(id())
                : super.compute(network, request);
    }

    @Override
    public Estimate estimate(Network network, Work work) throws Refusal {
        Refusal first = null;
        List<Approximation> fitting = fitting(network);
        for (Approximation method : fitting) {
            try {
                // A first answer must not take far longer than it was said to.
                return method.estimate(network, work.within(Math.max(AFFORDABLE, OVERRUN * method.cost(network))));
            } catch (Refusal refusal) {
                // Where a decomposition finds no steady state, a rougher method's answer is not to be trusted.
                boolean decomposes = method instanceof Decomposition || method instanceof MergedDecomposition;
                if (refusal.ground().isFinal() || (decomposes && refusal.ground() == Refusal.Ground.NO_CONVERGENCE)) {
                    throw refusal;
                }
                first = first == null || first.ground() == Refusal.Ground.TOO_LARGE ? refusal : first;
            }
        }
        throw first == null ? Refusal.doesNotApply(this, obstacles(network)) : first;
    }

    /** If none applies, the obstacles of the one that comes closest. */
    @Override
    protected List<Obstacle> furtherObstacles(Network network) {
        if (candidates.stream().anyMatch(each -> each.obstacles(network).isEmpty())) {
            return List.of();
        }
        Approximation closest = Collections.min(
                candidates,
                Comparator.comparingLong(each -> network.uses().stream()
                        .map(Feature.Use::feature)
                        .distinct()
                        .filter(feature -> !each.acceptedFeatures().contains(feature))
                        .count()));
        return closest.obstacles(network).stream()
                .map(each -> each.advising("No approximation takes that along with the rest of the model."))
                .toList();
    }

    /** Those that apply: the affordable ones as they are preferred, then the others by their cost. */
    private List<Approximation> fitting(Network network) {
        Map<Approximation, Double> costs = new LinkedHashMap<>();
        candidates.stream()
                .filter(each -> each.obstacles(network).isEmpty())
                .forEach(each -> costs.put(each, Math.max(AFFORDABLE, each.cost(network) / each.worth())));
        return costs.entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .toList();
    }

    private static boolean isSeparable(Network network) {
        return SEPARABLE.obstacles(network).isEmpty();
    }
}
