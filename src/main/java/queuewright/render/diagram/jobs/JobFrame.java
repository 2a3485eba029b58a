package queuewright.render.diagram.jobs;

import java.util.List;
import queuewright.network.rules.snapshot.Snapshot;

/**
 * One frame of jobs on the drawing: two snapshots of the network, and how far the jobs have moved from the first to the second.
 *
 * @param progress from 0 to 1
 * @param followed the id of the job that is picked out; 0 for none
 */
public record JobFrame(Snapshot before, Snapshot after, List<Trip> trips, double progress, int followed) {
    public static JobFrame atRest(Snapshot snapshot) {
        return new JobFrame(snapshot, snapshot, List.of(), 1, 0);
    }

    public int stages() {
        return 1 + trips.stream().mapToInt(Trip::stage).max().orElse(0);
    }
}
