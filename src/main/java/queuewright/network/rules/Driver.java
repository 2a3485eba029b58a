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

    /** The service that a job at a center still needs, for the disciplines that go by size. */
    double remainingWork(JobRecord job);

    /**
     * How long the last job of a class that finished at a center had been there, or with {@code inService} how long since
     * its service last began or resumed; 0 before the first. {@code cell} is center × classes + class.
     */
    double lastTime(int cell, boolean inService);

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
}
