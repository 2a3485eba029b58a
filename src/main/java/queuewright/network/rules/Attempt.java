package queuewright.network.rules;

import org.jspecify.annotations.Nullable;
import queuewright.network.CompiledTimeout;
import queuewright.network.Time;

/** A job's dealings with one of the timeouts around it. The record is reused. */
public final class Attempt {
    /** Where the job stands with the timeout. */
    public enum Stage {
        /** Another job has the clock: that of which this is a copy, or for which this is an orphan. */
        INHERITED,
        RUNNING,
        BACKING_OFF,
        /** It is about to try again, at this instant. */
        DUE,
        /** The time was up, and the job goes on for nobody. */
        ORPHANED
    }

    /** How many timeouts lie around this one. */
    public final int level;

    public int timeout;
    public Stage stage = Stage.INHERITED;

    /** The attempts that have failed before. This and the next two are 0 where the job will not try again. */
    public int failed;

    /** The node and class with which the first attempt began. */
    public int node;

    public int jobClass;

    /** A number that the driver keeps with the clock, such as a phase. It is part of the state. */
    public int mark;

    /** For a driver with clocks, its timer. */
    public int timer;

    Attempt(int level) {
        this.level = level;
    }

    /** How long its stage may take; null if it has no clock. */
    public @Nullable Time timeIn(NetworkTables layout) {
        CompiledTimeout own = layout.timeouts[timeout];
        return stage == Stage.RUNNING
                ? own.after()[jobClass]
                : stage == Stage.BACKING_OFF ? own.backoff()[jobClass][failed - 1] : null;
    }

    /** For a stage that has neither a clock nor a retry. */
    void reset(int timeout, Stage stage) {
        this.timeout = timeout;
        this.stage = stage;
        failed = 0;
        node = 0;
        jobClass = 0;
        mark = 0;
    }

    boolean isLike(Attempt other) {
        return timeout == other.timeout
                && stage == other.stage
                && failed == other.failed
                && node == other.node
                && jobClass == other.jobClass
                && mark == other.mark;
    }

    void copyFrom(Attempt other) {
        timeout = other.timeout;
        stage = other.stage;
        failed = other.failed;
        node = other.node;
        jobClass = other.jobClass;
        mark = other.mark;
        timer = other.timer;
    }
}
