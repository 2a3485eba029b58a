package queuewright.solve.approximate.forks;

import java.util.List;
import java.util.stream.Stream;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;
import queuewright.solve.approximate.metamodel.Account;
import queuewright.solve.approximate.metamodel.Approximation;
import queuewright.solve.approximate.metamodel.BareCenter;
import queuewright.solve.approximate.metamodel.BareNetwork;
import queuewright.solve.approximate.metamodel.Behaviour;
import queuewright.solve.approximate.metamodel.Estimate;
import queuewright.solve.approximate.metamodel.Work;
import queuewright.solve.approximate.parts.ZeroSpeeds;
import queuewright.solve.approximate.service.Queues;

/** A method that finds how long the tasks stay at the centers, and from that how long a job waits for its branches. */
abstract class ForkMethod extends Approximation {
    ForkMethod(String id, String title) {
        super(
                id,
                title,
                Behaviour.FORK_JOIN,
                Feature.plus(Queues.FEATURES, Feature.FORK_JOIN, Feature.UNJOINED_BRANCH));
    }

    /** Whether it takes branches to be exponential and independent, and gives each a class. */
    boolean isPlain() {
        return true;
    }

    List<Obstacle> obstaclesIn(Strands strands) {
        return List.of();
    }

    @Override
    protected final List<Obstacle> furtherObstacles(Network network) {
        List<Obstacle> obstacles = Stream.concat(
                        Queues.obstaclesAt(network).stream(), ZeroSpeeds.obstacles(network).stream())
                .toList();
        return obstacles.isEmpty() ? obstaclesIn(new Strands(network)) : obstacles;
    }

    @Override
    public final double cost(Network network) {
        Strands strands = new Strands(network);
        return recurs(strands) ? MaximumRecursion.cost(strands) : TaskClasses.cost(strands);
    }

    @Override
    public final Estimate estimate(Network network, Work work) throws Refusal {
        Strands strands = new Strands(network);
        Durations durations = new Durations(strands, isPlain());
        Siblings siblings = new Siblings(strands);
        boolean recurs = recurs(strands);
        TaskMeans tasks = new SideBranches(strands)
                .solve(
                        title(),
                        work,
                        recurs
                                ? new MaximumRecursion(title(), strands, durations, siblings, work)
                                : new TaskClasses(title(), strands, durations, siblings, work));
        return new Estimate(
                tasks.means(strands, durations),
                Account.of(title() + ".")
                        .showing(
                                recurs
                                        ? "The branches in series, before their overlap is taken off"
                                        : "A class for each kind of task",
                                tasks.solved()::toModel)
                        .warn(siblings.warnings())
                        .and(tasks.account()));
    }

    private boolean recurs(Strands strands) {
        return !isPlain()
                && strands.closedForks().findAny().isPresent()
                && BareNetwork.of(strands.network).centers().stream().allMatch(BareCenter::isSeparable);
    }
}
