package queuewright.network.rules;

import queuewright.model.WhenFull;
import queuewright.network.Route;

/**
 * An observer of every move, for the animation, beyond what a {@link Driver} is told. It must change nothing. When it
 * is told of a job, the state still has that job's record.
 */
public interface MoveObserver {
    MoveObserver NONE = new MoveObserver() {};

    /** A job, or a new copy at a fork, leaves a node by one of the route's branches. It may yet be refused. */
    default void took(int job, int from, Route route, int branch) {}

    /** A resource cannot give the job what it needs at its target, and the rule is about to be applied. */
    default void refused(int job, int resource, WhenFull rule) {}

    /** The job is in its fork, and is about to be split. */
    default void forked(int job) {}

    default void abandoned(int job) {}

    /** The job will not join the queue that is its target. */
    default void balked(int job) {}

    /** The time of the job's attempt is up. */
    default void timedOut(int job, int timeout) {}

    /** The record that has been the job goes on as an orphan, and a new record is the job. */
    default void orphaned(int orphan, int job) {}

    /** The job begins its next attempt, at this node. */
    default void retried(int job, int timeout, int node) {}

    /** A job or a copy ceases to exist, and its id may be given to another. */
    default void gone(int job) {}
}
