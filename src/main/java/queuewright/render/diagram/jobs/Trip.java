package queuewright.render.diagram.jobs;

import java.util.List;

/**
 * The moves that one job makes at one simulated instant. Its first three components are those of a {@link queuewright.network.rules.snapshot.JobPosition}.
 *
 * @param jobClass that with which it sets out
 * @param stage trips of a later stage are set off by those of an earlier one
 * @param impatient it begins by running out of patience
 * @param expired the timeout at which it begins by running out of time, or {@link State#NONE}
 */
public record Trip(
        int id,
        int owner,
        boolean copy,
        int jobClass,
        int stage,
        boolean impatient,
        int expired,
        List<Leg> legs,
        Ending ending) {
    /**
     * From one node to the next.
     *
     * @param from {@link State#NONE} out of a resource's line, and for a retry; for a loss arc, its hidden router
     * @param refusedBy the resource that is too full at its end, or {@link State#NONE}
     */
    public record Leg(Way way, int from, int to, int jobClass, int refusedBy) {}

    /** How a leg is taken. All but the first follow a failure. */
    public enum Way {
        ARC,
        LOSS_ARC,
        RETRY
    }

    /** What has become of the job. */
    public enum Ending {
        /** It is at a center or in a resource's line, or it backs off. */
        ARRIVED,
        /** It has not moved at all. */
        HELD,
        /** It is back at its center, to be served again. */
        SENT_BACK,
        /** At a sink, a fork or a join. */
        ABSORBED,
        LOST,
        /** It is an orphan, and has come to the end of its timeout. */
        DISCARDED
    }

    public Leg last() {
        return legs.get(legs.size() - 1);
    }
}
