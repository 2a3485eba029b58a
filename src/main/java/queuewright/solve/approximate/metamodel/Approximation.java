package queuewright.solve.approximate.metamodel;

import java.util.Set;
import queuewright.network.CompiledNode;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.SimplerNetwork;
import queuewright.solve.Solver;
import queuewright.solve.stability.Saturation;

/**
 * A method that removes one {@link Behaviour} by mapping to simpler networks. Since its answer is an {@link Estimate},
 * it can in turn solve the simpler network of another.
 */
public abstract class Approximation extends Solver {
    private final Behaviour behaviour;

    /** {@code accepted} includes the features that it leaves to whatever solves its simpler networks. */
    protected Approximation(String id, String title, Behaviour behaviour, Set<Feature> accepted) {
        super(id, title, Result.Kind.APPROXIMATE, accepted);
        this.behaviour = behaviour;
    }

    public final Behaviour behaviour() {
        return behaviour;
    }

    /** How many times the usual wait it is worth, because the methods that would stand in are much worse. */
    public double worth() {
        return 1;
    }

    /** Solves a network that has no {@linkplain #obstacles obstacles} and passes {@link Saturation#check}. */
    public abstract Estimate estimate(Network network, Work work) throws Refusal;

    @Override
    protected Result compute(Network network, Request request) throws Refusal {
        Saturation.check(network);
        for (CompiledNode center : network.centers()) {
            if (Saturation.flowsAreKnown(network) && Saturation.isFull(network, center)) {
                throw Refusal.doesNotApply(
                        this,
                        Obstacle.of(
                                center,
                                "is never idle, where its formulas divide by zero.",
                                "The simulation gives the answer."));
            }
        }
        Estimate estimate = estimate(network, Work.of(request.progress(), cost(network), title()));
        Account account = estimate.account().warn(Soundness.faults(network, estimate.means()));
        return result(estimate.means().measures(), account.summary())
                .withWarnings(account.warnings())
                .withSimplerNetworks(account.simplerNetworks().stream()
                        .map(each -> new SimplerNetwork(
                                each.title(),
                                () -> each.model().withTimeUnit(network.model().timeUnit())))
                        .toList());
    }
}
