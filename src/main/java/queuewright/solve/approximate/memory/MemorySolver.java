package queuewright.solve.approximate.memory;

import java.util.List;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.Solver;
import queuewright.solve.approximate.metamodel.Approximation;
import queuewright.solve.approximate.metamodel.Behaviour;
import queuewright.solve.approximate.metamodel.Estimate;
import queuewright.solve.approximate.metamodel.Work;
import queuewright.solve.approximate.service.Queues;
import queuewright.solve.exact.separable.reduction.Effort;

/** A method for a {@link MemoryModel}. */
abstract class MemorySolver extends Approximation {
    private final Solver unconstrained;

    /** {@code unconstrained} takes over where no resource can fill, as at the start of a population curve. */
    MemorySolver(String id, String title, Solver unconstrained) {
        super(id, title, Behaviour.MEMORY, Feature.plus(Queues.FEATURES, Feature.WAITING_FOR_RESOURCE));
        this.unconstrained = unconstrained;
    }

    abstract Effort effort(MemoryModel model);

    abstract Estimate approximate(MemoryModel model, Work work) throws Refusal;

    List<Obstacle> obstaclesIn(MemoryModel model) {
        return List.of();
    }

    @Override
    protected final List<Obstacle> furtherObstacles(Network network) {
        MemoryPattern pattern = new MemoryPattern(network);
        return pattern.obstacles().isEmpty() ? obstaclesIn(pattern.model()) : pattern.obstacles();
    }

    @Override
    public final double cost(Network network) {
        if (network.has(Feature.WAITING_FOR_RESOURCE)) {
            return effort(new MemoryPattern(network).model()).steps();
        }
        return withoutMemory(network).cost(network);
    }

    @Override
    protected final Result compute(Network network, Request request) throws Refusal {
        if (!network.has(Feature.WAITING_FOR_RESOURCE)) {
            Result result = withoutMemory(network).solve(network, request);
            return result.withMethod(id()).withSummary("No resource can fill. " + result.summary());
        }
        return super.compute(network, request);
    }

    @Override
    public final Estimate estimate(Network network, Work work) throws Refusal {
        return network.has(Feature.WAITING_FOR_RESOURCE)
                ? approximate(new MemoryPattern(network).model(), work)
                : Queues.BEST.estimate(network, work);
    }

    private Solver withoutMemory(Network network) {
        return unconstrained.obstacles(network).isEmpty() ? unconstrained : Queues.BEST;
    }
}
