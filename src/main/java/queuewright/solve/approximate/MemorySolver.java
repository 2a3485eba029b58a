package queuewright.solve.approximate;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.solve.Obstacle;
import queuewright.solve.Progress;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.Saturation;
import queuewright.solve.Solver;
import queuewright.solve.separable.Effort;
import queuewright.solve.separable.Reduction;

/** A method for a {@link MemoryModel}. */
abstract class MemorySolver extends Solver {
    private final Solver unconstrained;

    /** {@code unconstrained} takes over where no resource can fill, as at the start of a population curve. */
    MemorySolver(String id, String title, Solver unconstrained) {
        super(id, title, Result.Kind.APPROXIMATE, accepted());
        this.unconstrained = unconstrained;
    }

    abstract Effort effort(MemoryModel model);

    abstract Result approximate(MemoryModel model, Progress progress) throws Refusal;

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
        return network.has(Feature.WAITING_FOR_RESOURCE)
                ? effort(new MemoryPattern(network).model()).steps()
                : unconstrained.cost(network);
    }

    @Override
    protected final Result compute(Network network, Request request) throws Refusal {
        if (!network.has(Feature.WAITING_FOR_RESOURCE)) {
            Result result = unconstrained.solve(network, request);
            return result.withMethod(id()).withSummary("No resource can fill. " + result.summary());
        }
        Saturation.check(network);
        return approximate(new MemoryPattern(network).model(), request.progress());
    }

    private static Set<Feature> accepted() {
        Set<Feature> features = EnumSet.copyOf(Reduction.SEPARABLE);
        features.add(Feature.WAITING_FOR_RESOURCE);
        return features;
    }
}
