package queuewright.solve.approximate.forks;

import java.util.List;
import queuewright.solve.Obstacle;

/** Heidelberger and Trivedi's method for forks without a join. See {@link SideBranches}. */
public final class AsynchronousTasks extends ForkMethod {
    public AsynchronousTasks() {
        super("asynchronous-tasks", "Heidelberger and Trivedi's asynchronous tasks");
    }

    @Override
    List<Obstacle> obstaclesIn(Strands strands) {
        return strands.all.stream()
                .flatMap(strand -> strand.forks.stream())
                .map(fork -> new Obstacle(
                        fork.node().element(),
                        "Jobs wait for the branches of " + fork.node().name() + "."))
                .distinct()
                .toList();
    }
}
