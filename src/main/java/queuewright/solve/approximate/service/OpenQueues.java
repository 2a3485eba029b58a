package queuewright.solve.approximate.service;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import queuewright.model.Element;
import queuewright.network.Feature;
import queuewright.numerics.Vectors;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;
import queuewright.solve.approximate.metamodel.Account;
import queuewright.solve.approximate.metamodel.BareCenter;
import queuewright.solve.approximate.metamodel.BareMeans;
import queuewright.solve.approximate.metamodel.BareNetwork;
import queuewright.solve.approximate.metamodel.Behaviour;
import queuewright.solve.approximate.metamodel.Work;
import queuewright.solve.approximate.service.line.PoissonWaits;
import queuewright.solve.stability.Saturation;

/** Solves each center of an open network alone, with Poisson arrivals. */
public final class OpenQueues extends QueueMethod {
    public static final OpenQueues POISSON = new OpenQueues();

    /** What the Markov chain of one queue with several servers may take. */
    private static final double STEPS_PER_QUEUE = 3e6;

    private static final QueueMethod CHAINS = new LocalChains();

    private OpenQueues() {
        super(
                "open-queues",
                "Each queue alone",
                Behaviour.SERVICE_TIMES,
                Feature.minus(PRIORITIES, Feature.CLOSED_CLASS));
    }

    @Override
    List<Obstacle> obstaclesIn(BareNetwork network) {
        return network.closedChains().length == 0
                ? List.of()
                : List.of(new Obstacle(Element.MODEL, "The method needs open classes."));
    }

    @Override
    double steps(BareNetwork network) {
        return Vectors.sum(
                network.centers(),
                center -> 1e4 * center.loads().size()
                        + (network.isSeparable(center) || hasFormula(center) ? 0 : STEPS_PER_QUEUE));
    }

    @Override
    BareMeans approximate(BareNetwork network, Work work) throws Refusal {
        BareMeans means = BareMeans.of(network);
        Arrays.setAll(means.throughput(), c -> network.chain(c).arrivalRate());
        for (int k = 0; k < network.centers().size(); k++) {
            BareCenter center = network.center(k);
            BareMeans alone = byChain(network.withCenters(List.of(center)), work);
            if (alone != null) {
                means.jobs()[k] = alone.jobs()[0];
                means.utilization()[k] = alone.utilization()[0];
            } else if (network.openLoad(center) < Saturation.limitingRate(center.node())) {
                PoissonWaits.fill(means, k);
            } else {
                throw overloaded(center);
            }
        }
        return means.with(Account.of("Each queue was solved with Poisson arrivals."));
    }

    /** Null where the formulas are exact, or must do because the chain is too large. */
    private static @Nullable BareMeans byChain(BareNetwork alone, Work work) throws Refusal {
        BareCenter center = alone.center(0);
        if (alone.isSeparable(center) || !center.node().hasFixedSpeed()) {
            return CHAINS.solve(alone, work);
        }
        try {
            return hasFormula(center) ? null : CHAINS.solve(alone, work.within(STEPS_PER_QUEUE));
        } catch (Refusal refusal) {
            if (refusal.ground() != Refusal.Ground.TOO_LARGE) {
                throw refusal;
            }
            return null;
        }
    }

    private static boolean hasFormula(BareCenter center) {
        return center.node().servers() == 1 && center.node().hasFixedSpeed();
    }
}
