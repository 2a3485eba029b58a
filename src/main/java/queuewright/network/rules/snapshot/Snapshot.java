package queuewright.network.rules.snapshot;

import java.util.List;
import queuewright.network.Network;

/**
 * An unchanging view of a state, for people to look at.
 *
 * @param jobs those of one line in its order
 * @param stepsUsed by resource
 * @param deadlocked the held and waiting jobs that can never go on
 * @param turns the branch that each round robin takes next
 */
public record Snapshot(
        Network network,
        List<JobPosition> jobs,
        List<ServerPosition> servers,
        int[] stepsUsed,
        List<JobPosition> deadlocked,
        int[] turns) {}
