package queuewright.network.rules;

import static queuewright.network.rules.State.NONE;

import java.util.Arrays;

/**
 * The record of a job, of a copy that a fork has made, or of a family of such copies. It is reused once freed. Each is an object
 * because, in one shared array, the JIT would have to check and reload each field after every store.
 */
public final class JobRecord extends ListLink {
    /** For a driver with clocks: the work left, while the job is not in service. The rules neither read nor copy it. */
    public double work;

    /** Likewise, its timer. */
    public int timer;

    /** Likewise, when it came to its center, and whether its service there has yet to begin. */
    public double since;

    public boolean unserved;

    public int jobClass;

    /**
     * The center where the job is, or the stalling source that it has not left. For a waiting job, the center that it
     * left, if it keeps units from there; for a family and its job, the fork; otherwise {@link State#NONE}.
     */
    public int node;

    /** While it is at a center: node × classes + class, by which the tables of a visit are indexed. */
    int cell;

    /** Which of its queue's replicas it is at; 0 elsewhere. */
    public int replica;

    /** The id of its {@link ServerRecord}, if it has one; else {@link State#NONE}. */
    public int server = NONE;

    /** Whether it has left its center at this instant, but keeps the units that it had there. */
    public boolean leaving;

    /** Whether one of its attempts is {@link Attempt.Stage#ORPHANED}. It then counts only at centers and resources. */
    public boolean orphan;

    /** How many timeouts it is inside of. */
    public int depth;

    private Attempt[] attempts = {};

    /** The list in which it stands, or {@link State#NONE}. */
    public int list;

    /** The center that a held or waiting job wants, or the node that a moving one is about to leave. */
    public int target;

    public int targetClass;

    /** The id of a copy's family; of a family's forked job, until its join releases it; otherwise {@link State#NONE}. */
    public int parent;

    /** The resource for which it waits, or {@link State#NONE}. */
    public int resource;

    /** Whether it has come from its source and has not been let in anywhere yet. */
    public boolean fresh;

    public int mark;

    JobRecord(int id) {
        super(id);
    }

    public int id() {
        return id;
    }

    public int jobClass() {
        return jobClass;
    }

    public int node() {
        return node;
    }

    public int cell() {
        return cell;
    }

    /** Its attempt at the timeout that has so many around it. */
    public Attempt attempt(int level) {
        return attempts[level];
    }

    /** Enters one more timeout. The attempt is to be filled in. */
    public Attempt push() {
        if (depth == attempts.length) {
            attempts = Arrays.copyOf(attempts, depth + 1);
            attempts[depth] = new Attempt(depth);
        }
        return attempts[depth++];
    }

    public int list() {
        return list;
    }

    /** A number that the driver keeps with the job, such as a phase. It starts at 0, and is part of the state. */
    public int mark() {
        return mark;
    }

    public void setMark(int mark) {
        this.mark = mark;
    }

    /** Whether the two differ in nothing but their identities and places. */
    public boolean isLike(JobRecord other) {
        boolean like = mark == other.mark
                && jobClass == other.jobClass
                && parent == other.parent
                && replica == other.replica
                && server == other.server
                && depth == other.depth;
        for (int level = 0; like && level < depth; level++) {
            like = attempts[level].isLike(other.attempts[level]);
        }
        return like;
    }

    public boolean isCopy() {
        return parent != NONE;
    }

    /** Whether it is one of the jobs of its class in the network. */
    boolean counts() {
        return parent == NONE && !orphan;
    }

    /** Or at a source that stalls. */
    public boolean isAtCenter() {
        return node != NONE && resource == NONE && !leaving;
    }

    public void setTarget(int node, int jobClass) {
        target = node;
        targetClass = jobClass;
    }

    /** A family's copies that are still under way. A family keeps its counts in fields that only jobs need. */
    public int pending() {
        return target;
    }

    /** The copies for which a family's job still waits; at a join with a guard, as that counts them. */
    public int missing() {
        return targetClass;
    }

    /** Those that it has already got. */
    public int joined() {
        return mark;
    }

    public void setCopies(int pending, int missing, int joined) {
        target = pending;
        targetClass = missing;
        mark = joined;
    }

    void reset(int jobClass, int parent) {
        this.jobClass = jobClass;
        this.parent = parent;
        node = NONE;
        list = NONE;
        resource = NONE;
        fresh = false;
        mark = 0;
        replica = 0;
        server = NONE;
        leaving = false;
        orphan = false;
        depth = 0;
    }

    void copyFrom(JobRecord other) {
        next = other.next;
        previous = other.previous;
        jobClass = other.jobClass;
        node = other.node;
        cell = other.cell;
        replica = other.replica;
        server = other.server;
        leaving = other.leaving;
        orphan = other.orphan;
        depth = 0;
        while (depth < other.depth) {
            Attempt own = push();
            own.copyFrom(other.attempts[own.level]);
        }
        list = other.list;
        target = other.target;
        targetClass = other.targetClass;
        parent = other.parent;
        resource = other.resource;
        mark = other.mark;
        fresh = other.fresh;
    }
}
