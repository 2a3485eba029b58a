package queuewright.solve.approximate.buffers;

import java.util.List;
import queuewright.network.Feature;
import queuewright.network.Network;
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
 * An open network with finite buffers, queue by queue. Each is a birth-death queue whose service includes the time for
 * which its jobs are held, and whose line goes on with the jobs that its feeders hold for it.  Agrawal's Metamodeling
 * (section 1.2) outlines it, and the details are ours.
 */
public final class OpenBuffers extends Approximation {

    public OpenBuffers() {
        super(
                "open-buffers",
                "Queue-by-queue decomposition",
                Behaviour.FINITE_BUFFERS,
                Feature.minus(Feature.plus(BufferLayout.FEATURES, Feature.DROPPING), Feature.CLOSED_CLASS));
    }

    @Override
    public double cost(Network network) {
        return 1e5 * network.centers().size() * network.classes().size();
    }

    @Override
    protected List<Obstacle> furtherObstacles(Network network) {
        return new BufferLayout(network).obstacles();
    }

    @Override
    public Estimate estimate(Network network, Work work) throws Refusal {
        BufferLayout layout = new BufferLayout(network);
        OpenRounds rounds = new OpenRounds(layout);
        Convergence convergence = AcceleratedRounds.settle(
                new Iteration(title(), "chances of blocking", 1e-8, 5000), rounds.start(), work.progress(), rounds);
        if (!rounds.overloaded.isEmpty()) {
            throw Refusal.doesNotApply(this, rounds.overloaded);
        }
        BufferOccupancy occupancy = rounds.occupancy;
        return new Estimate(
                occupancy.means(),
                Account.of(title() + ", " + convergence + ".")
                        .warn(occupancy.warnings())
                        .warn(layout.warnings())
                        .warn(rounds.variability.warnings())
                        .showing("Each queue alone", occupancy::isolatedQueues));
    }
}
