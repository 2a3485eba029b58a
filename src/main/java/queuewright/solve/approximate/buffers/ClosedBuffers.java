package queuewright.solve.approximate.buffers;

import java.util.List;
import java.util.stream.Stream;
import queuewright.model.Element;
import queuewright.model.words.Words;
import queuewright.network.Chain;
import queuewright.network.CompiledNode;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.numerics.Vectors;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;
import queuewright.solve.approximate.metamodel.Account;
import queuewright.solve.approximate.metamodel.Approximation;
import queuewright.solve.approximate.metamodel.Behaviour;
import queuewright.solve.approximate.metamodel.Convergence;
import queuewright.solve.approximate.metamodel.Estimate;
import queuewright.solve.approximate.metamodel.Iteration;
import queuewright.solve.approximate.metamodel.Work;
import queuewright.solve.approximate.parts.AcceleratedRounds;

/**
 * A closed network with finite buffers and any routes. Each queue is solved alone, with a service time that includes
 * being held; the queues are then made to share the population, and their arrival rates are tuned until flow balances.
 * Agrawal's Metamodeling (section 1.2) outlines it, and the details are ours.
 */
public final class ClosedBuffers extends Approximation {
    private static final int USUAL_ROUNDS = 100;

    public ClosedBuffers() {
        super(
                "closed-buffers",
                "Closed queue-by-queue decomposition",
                Behaviour.FINITE_BUFFERS,
                Feature.minus(BufferLayout.FEATURES, Feature.OPEN_CLASS, Feature.SEVERAL_SOURCES));
    }

    @Override
    public double cost(Network network) {
        return USUAL_ROUNDS * network.centers().size() * (1000 + Math.pow(network.population(), 2));
    }

    @Override
    protected List<Obstacle> furtherObstacles(Network network) {
        BufferLayout layout = new BufferLayout(network);
        if (layout.visited().size() < 2) {
            return List.of(new Obstacle(Element.MODEL, "No job ever goes from one center to another."));
        }
        double places = Vectors.sum(layout.visited(), center -> layout.room(center.index()));
        return layout.obstacles().isEmpty() && places <= network.population()
                ? List.of(new Obstacle(Element.MODEL, "The jobs would fill every place at the centers."))
                : layout.obstacles();
    }

    @Override
    public Estimate estimate(Network network, Work work) throws Refusal {
        work.require(cost(network), title(), "The network has " + Words.counted(network.population(), "job"));
        BufferLayout layout = new BufferLayout(network);
        ClosedRounds rounds = new ClosedRounds(layout);
        double[] unknowns = rounds.start();
        Convergence convergence = AcceleratedRounds.settle(
                new Iteration(title(), "arrival rates", 1e-4, 5000), unknowns, work.progress(), rounds);
        BufferOccupancy occupancy = rounds.occupancy();
        return new Estimate(
                rounds.means(),
                Account.of(title() + ", " + convergence + ".")
                        .warn(warnings(network))
                        .warn(layout.warnings())
                        .warn(rounds.variability.warnings())
                        .showing("Each queue alone", occupancy::isolatedQueues));
    }

    /** The chains are merged, so the queues do not know that each has only its own jobs. */
    private static List<String> warnings(Network network) {
        List<Chain> chains = network.chains().stream().filter(Chain::hasJobs).toList();
        Stream<String> apart = network.centers().stream()
                .filter(center -> !center.isDelay())
                .filter(center -> chains.stream()
                                .map(chain -> network.visits(center.index(), chain) > 0)
                                .distinct()
                                .count()
                        > 1)
                .map(CompiledNode::name);
        return Account.naming(
                "The method merges the classes, but only some of them visit ",
                apart,
                ". It overrates the queues there, so throughputs can be 10% and more too low.");
    }
}
