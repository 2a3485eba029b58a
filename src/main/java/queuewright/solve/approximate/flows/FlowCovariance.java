package queuewright.solve.approximate.flows;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import queuewright.model.words.Words;
import queuewright.network.Feature;
import queuewright.network.Inflow;
import queuewright.network.Network;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;
import queuewright.solve.approximate.metamodel.Account;
import queuewright.solve.approximate.metamodel.Approximation;
import queuewright.solve.approximate.metamodel.BareMeans;
import queuewright.solve.approximate.metamodel.BareNetwork;
import queuewright.solve.approximate.metamodel.Behaviour;
import queuewright.solve.approximate.metamodel.Convergence;
import queuewright.solve.approximate.metamodel.Estimate;
import queuewright.solve.approximate.metamodel.Iteration;
import queuewright.solve.approximate.metamodel.Work;
import queuewright.solve.approximate.service.OpenQueues;
import queuewright.solve.approximate.service.Queues;

/**
 * For open networks. Each queue is solved alone with Poisson arrivals. Its waits are then corrected by the covariance of
 * its work with its arrivals, which {@link LinearFlows} finds for all classes and queues together. The formulation is
 * ours.
 */
public final class FlowCovariance extends Approximation {
    private static final int USUAL_ROUNDS = 10;

    /** Below this squared cv of its gaps, a source is better served by {@code two-moment}. */
    private static final double LEAST_SCV = 0.2;

    /** Above this one, it is outside the range that was measured. */
    private static final double MOST_SCV = 6;

    public FlowCovariance() {
        super(
                "flow-covariance",
                "The covariance of the flows",
                Behaviour.SERVICE_TIMES,
                Feature.minus(Feature.plus(Queues.FEATURES, Feature.NON_POISSON_ARRIVALS), Feature.CLOSED_CLASS));
    }

    @Override
    protected List<Obstacle> furtherObstacles(Network network) {
        List<Obstacle> obstacles = new ArrayList<>(Streams.obstacles(network));
        sources(network, scv -> scv < LEAST_SCV)
                .forEach(inflow -> obstacles.add(new Obstacle(
                        inflow.element(),
                        "The arrivals of " + inflow.className() + " are too regular for a linear correction.",
                        "The method `two-moment` takes them.")));
        return obstacles;
    }

    @Override
    public double cost(Network network) {
        BareNetwork bare = BareNetwork.of(network);
        return OpenQueues.POISSON.cost(bare) + USUAL_ROUNDS * LinearFlows.cost(bare);
    }

    @Override
    public Estimate estimate(Network network, Work work) throws Refusal {
        work.require(
                cost(network),
                title(),
                "The classes make " + Words.counted(BareNetwork.of(network).loadCount(), "flow"));
        Streams streams = new Streams(network);
        BareMeans means = OpenQueues.POISSON.solve(streams.bare, work);
        if (streams.all.isEmpty()) {
            return means.estimateOf(network);
        }
        LinearFlows flows = new LinearFlows(network, streams, means);
        double[] stays = flows.poissonStays();
        Convergence convergence = new Iteration(title(), "response times", 1e-4, 200)
                .naming(streams::name)
                .settle(stays, work.progress(), now -> {
                    work.meter().spend((long) LinearFlows.cost(streams.bare));
                    return flows.next(now);
                });
        flows.correct(means, stays);
        return means.with(
                        Account.of(title() + ", " + convergence + ".")
                                .warn(
                                        Account.naming(
                                                "The arrivals of ",
                                                sources(network, scv -> scv > MOST_SCV)
                                                        .map(Inflow::className),
                                                " are far from Poisson. Two moments describe them poorly, so response times can be off by 15% or more.")))
                .estimateOf(network);
    }

    private static Stream<Inflow> sources(Network network, DoublePredicate scv) {
        return network.inflows().stream()
                .filter(inflow -> inflow.arrivals().jobRate(0) > 0
                        && scv.test(inflow.arrivals().gap().scv()));
    }
}
