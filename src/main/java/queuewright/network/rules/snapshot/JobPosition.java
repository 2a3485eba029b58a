package queuewright.network.rules.snapshot;

/**
 * Where one job, or one copy of a forked job, is.
 *
 * @param id what tells it from all others, from one snapshot to the next; 0 if nothing does
 * @param owner the id of the job that it is a copy of, or else its own; 0 for a copy that its job no longer waits for
 * @param node its center or join; {@code State.NONE} while it waits for a resource
 * @param resource the one that keeps it back, if it is held or waiting
 * @param target the center that it then wants
 * @param ahead it stands before the others in line, because it was interrupted or a gate has let it through
 * @param replica of its queue
 * @param server the id of its {@link ServerPosition}, if it has one; else {@code State.NONE}
 * @param timeout the one at which it backs off, or of which it is an orphan; else {@code State.NONE}
 * @param mark as the driver has set it
 * @param steps what it holds of each resource
 */
public record JobPosition(
        int id,
        int owner,
        boolean copy,
        int jobClass,
        Place place,
        int node,
        int resource,
        int target,
        boolean ahead,
        int replica,
        int server,
        int timeout,
        int mark,
        int[] steps) {
    /** What a job does between events. */
    public enum Place {
        IN_LINE,
        IN_SERVICE,
        /** Served, and kept at its center by a full resource. */
        HELD,
        /** In a resource's line. */
        WAITING,
        /** A copy that waits for the others. */
        AT_JOIN,
        /** At no node, before its next attempt. */
        BACKING_OFF
    }

    public boolean isBlocked() {
        return place == Place.HELD || place == Place.WAITING;
    }

    public boolean isOrphan() {
        return timeout >= 0 && place != Place.BACKING_OFF;
    }
}
