package queuewright.network.rules;

/**
 * Whoever runs the rules: it owns the clocks, decides each random branch, and is told what happens. When it is told of
 * a job, the state still shows that job's node and class.
 */
public interface Driver {
    /** Why a job leaves a center. */
    enum Exit {
        MOVED_ON,
        /** It found its destination full, and is about to enter the same center again. */
        REPEATED,
        /** It ran out of patience, or a timeout cancelled it. */
        ABANDONED
    }

    /** How a job of an open class ends. */
    enum Fate {
        COMPLETED,
        /** Dropped as it arrived, before it spent any time in the network. */
        TURNED_AWAY,
        LOST
    }

    /** One of the first {@code count} indexes, by their chances, which add up to 1. */
    int choose(double[] chances, int count);

    /** One of 0 to {@code count} − 1, all equally likely. */
    int pick(int count);

    /**
     * Asked before each choice of a route. True stops the rules in the middle of an instant, until {@link Rules#resume}:
     * that is how a loop of routers becomes a loop of states, not an endless tree of choices.
     */
    default boolean interrupts(int node, int jobClass) {
        return false;
    }

    /** A job leaves a node by a branch that fixed chances have decided. {@code cell} is node × classes + class. */
    default void routed(int cell, int branch) {}

    /** The service that a job at a center still needs, for the disciplines that go by size. */
    double remainingWork(JobRecord job);

    /**
     * How long the last job of a class that finished at a center had been there, or with {@code inService} how long since
     * its service last began or resumed; 0 before the first. {@code serving} is the list that names the replica. */
    double lastTime(int serving, int jobClass, boolean inService);

    /** The time that the service of a job at a center would still take, with a server to itself. */
    double remainingTime(JobRecord job);

    /** The job has joined its center, and needs a whole service there. */
    void entered(JobRecord job);

    /** Its service begins or resumes. */
    void started(JobRecord job);

    /** Its service is interrupted, to be resumed later. */
    void preempted(JobRecord job);

    void left(JobRecord job, Exit exit);

    /** The job begins (+1) or ceases (−1) to be held at its center or source. */
    default void heldChanged(JobRecord job, int change) {}

    /** A job of an open class has come from its source. */
    default void arrived(JobRecord job) {}

    void ended(JobRecord job, Fate fate);

    /** A job or a copy is dropped on its way into a center. */
    void turnedAway(int center, int jobClass);

    void forked(JobRecord job, int fork);

    /** A job that had none of a resource is given some. */
    default void granted(int resource) {}

    default void unitsChanged(int resource, int steps) {}

    default void waitingChanged(int resource, int change) {}

    /** A timeout takes a job out of the line for a resource. */
    void withdrawn(int resource);

    /** A timeout is about to take a job out of a center's line, whose patience then no longer runs. */
    default void recalled(JobRecord job) {}

    /** A job that is not in service gets a server of another speed, or loses it: its work takes so many times as long. */
    default void slowed(JobRecord job, double factor) {}

    /** A job joins a bulk (+1), in place of starting a service of its own, or leaves it (−1). */
    void bulkChanged(JobRecord job, int change);

    /** A server that can break down is as good as new: at the start, and after a repair. */
    void renewed(ServerRecord server);

    /** A server has begun (+1) its activity, or is about to end it (−1). Those that have never been named are idle. */
    void activityChanged(ServerRecord server, int change);

    /** Likewise for the stage of an attempt. */
    void stageChanged(JobRecord job, Attempt attempt, int change);

    /** The time of an attempt is up. */
    void expired(int timeout);

    /** A job has become an orphan. The new record is now the job that it was, with the clocks of its outer attempts. */
    void orphaned(JobRecord orphan, JobRecord job);
}
