package queuewright.diagram;

import java.util.List;
import queuewright.dynamics.Snapshot;

/**
 * One frame of jobs on the drawing: two snapshots of the network, and how far the jobs have moved from the first to the second.
 *
 * @param progress from 0 to 1
 * @param followed the id of the job that is picked out; 0 for none
 */
public record Crowd(Snapshot before, Snapshot after, List<Trip> trips, double progress, int followed) {
    public static Crowd atRest(Snapshot snapshot) {
        return new Crowd(snapshot, snapshot, List.of(), 1, 0);
    }

    public int stages() {
        return 1 + trips.stream().mapToInt(Trip::stage).max().orElse(0);
    }
}
