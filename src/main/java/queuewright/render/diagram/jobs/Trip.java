package queuewright.render.diagram.jobs;

import java.util.List;

/**
 * The moves that one job makes at one simulated instant. Its first three components are those of a {@link Standing}.
 *
 * @param stage trips of a later stage are set off by those of an earlier one
 */
public record Trip(int id, int owner, boolean copy, int stage, List<Leg> legs, Ending ending) {
    /**
     * From one node to the next.
     *
     * @param from {@link State#NONE} out of a resource's line
     * @param refusedBy the resource that is too full at its end, or {@link State#NONE}
     */
    public record Leg(int from, int to, int jobClass, int refusedBy) {}

    /** What has become of the job. */
    public enum Ending {
        /** It is at a center, or in a resource's line. */
        ARRIVED,
        /** It has not moved at all. */
        HELD,
        /** It is back at its center, to be served again. */
        SENT_BACK,
        /** At a sink, a fork or a join. */
        ABSORBED,
        LOST,
        /** It has run out of patience, and its trip has no legs. */
        GAVE_UP
    }

    public Leg last() {
        return legs.get(legs.size() - 1);
    }
}
