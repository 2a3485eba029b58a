package queuewright.network.rules;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import queuewright.network.CompiledNode;
import queuewright.network.Staff;
import queuewright.network.Time;

/** One server of a queue that has a {@link Staff}. The servers of other queues are only counted. */
public final class ServerRecord {
    /** What a server does. */
    public enum Activity {
        IDLE,
        SERVING,
        /** It has jobs that are served, and cannot move on. */
        HOLDING,
        SETTING_UP,
        CHANGING_OVER,
        AWAY,
        DOWN
    }

    /** What a server needs before its next job. */
    public enum Readiness {
        /** A setup. */
        COLD,
        WARM,
        /** Nothing, and it has just changed over, so it takes a job of that class if there is one. */
        CHANGED
    }

    public final int id;
    public final CompiledNode queue;
    public final Staff staff;
    public final int replica;
    public final int group;

    public Activity activity = Activity.IDLE;
    public Readiness readiness = Readiness.WARM;

    /** The class that it serves, holds or prepares for; else 0. */
    public int jobClass;

    /** Where there are changeovers, the class of its last job; under polling, the line that it is at. Else {@link State#NONE}. */
    public int lastClass = State.NONE;

    /** Under polling with a limit, the jobs that it has begun at this visit. */
    public int served;

    /** Numbers that the driver keeps for its activity and its time to failure, such as phases. They are part of the state. */
    public int mark;

    public int wear;

    /** The jobs that it has. */
    int jobs;

    ServerRecord(int id, CompiledNode queue, Staff staff, int replica, int group) {
        this.id = id;
        this.queue = queue;
        this.staff = staff;
        this.replica = replica;
        this.group = group;
    }

    public double speed() {
        return staff.groups().get(group).speed();
    }

    /** How long its activity takes; null if its jobs decide that. That of a bulk is at speed 1. */
    public @Nullable Time time() {
        return switch (activity) {
            case IDLE, HOLDING -> null;
            case SERVING -> queue.servesInBulk() ? queue.time(jobClass) : null;
            case SETTING_UP -> staff.setup();
            case CHANGING_OVER -> staff.changeover(jobClass);
            case AWAY -> staff.vacation();
            case DOWN -> Objects.requireNonNull(staff.breakdown()).repair();
        };
    }

    /** Whether its time to failure passes. */
    public boolean wears() {
        Staff.Breakdown breakdown = staff.breakdown();
        return breakdown != null && (breakdown.whileBusy() ? activity == Activity.SERVING : activity != Activity.DOWN);
    }

    boolean serves(int wanted) {
        return staff.groups().get(group).serves()[wanted];
    }

    void copyFrom(ServerRecord other) {
        activity = other.activity;
        readiness = other.readiness;
        jobClass = other.jobClass;
        lastClass = other.lastClass;
        served = other.served;
        mark = other.mark;
        wear = other.wear;
        jobs = other.jobs;
    }
}
