package queuewright.network.rules;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import queuewright.model.WaitingOrder;
import queuewright.model.WhenFull;

/**
 * The rules of passive resources and capacities: which job may take units, which waits or is blocked for them, and
 * which is let through next.
 */
final class ResourceRules {
    private final NetworkTables layout;
    private final State state;
    private final Jobs jobs;
    private final Driver driver;
    /** The groups of pools in which something has changed for the better, at this instant. */
    private final BitSet relieved;

    ResourceRules(State state, Driver driver) {
        this.layout = state.layout;
        this.state = state;
        this.jobs = state.jobs;
        this.driver = driver;
        this.relieved = new BitSet(layout.groups.length);
    }

    /** The first pool that cannot give the job what it needs at its target, beyond the one that has just admitted it. */
    int firstFull(JobRecord job) {
        for (int pool : layout.poolsAt[job.target]) {
            if (pool > job.pool && !canGive(pool, job)) {
                return pool;
            }
        }
        return State.NONE;
    }

    /** Tells the driver of the pools before {@code end} that the job is about to be given for its target. */
    void grant(JobRecord job, int end) {
        for (int pool : layout.poolsAt[job.target]) {
            if (pool < end && state.lacks(job, pool)) {
                driver.granted(pool);
            }
        }
    }

    /** Takes (+1) or returns (−1) all that the job's record says it has. */
    void changeHoldings(JobRecord job, int sign) {
        int station = state.stationOfUnits(job);
        if (station == State.NONE) {
            return;
        }
        for (int pool : layout.poolsAt[station]) {
            int steps = state.holding(job, pool);
            if (steps > 0) {
                state.take(job, pool, sign * steps);
                driver.unitsChanged(pool, sign * steps);
                if (sign < 0 && state.blockedBy[layout.groupOf[pool]] > 0) {
                    relieved.set(layout.groupOf[pool]);
                }
            }
        }
    }

    /** Puts a job that has left its center, and whose units are not counted, in a pool's line. */
    void enqueue(JobRecord job, int pool) {
        job.pool = pool;
        if (!keepsUnitsFromItsCenter(job)) {
            job.station = State.NONE;
            state.switchClass(job, job.targetClass);
        }
        changeHoldings(job, 1);
        jobs.append(layout.waiting(pool, job.targetClass), job);
        state.blockedBy[layout.groupOf[pool]]++;
        driver.waitingChanged(pool, 1);
    }

    void hold(JobRecord job, int pool) {
        jobs.append(layout.held(layout.groupOf[pool]), job);
        state.blockedBy[layout.groupOf[pool]]++;
        driver.heldChanged(job, 1);
    }

    /** Takes the next job that can go on out of its list: waiting jobs first, then held ones. */
    @Nullable
    JobRecord letThrough() {
        for (int group = relieved.nextSetBit(0); group >= 0; group = relieved.nextSetBit(group + 1)) {
            for (int pool : layout.groups[group]) {
                JobRecord job = admissible(pool);
                if (job != null) {
                    driver.waitingChanged(pool, -1);
                    return unblock(job, group);
                }
            }
        }
        for (int group = relieved.nextSetBit(0); group >= 0; group = relieved.nextSetBit(group + 1)) {
            for (JobRecord job = jobs.first(layout.held(group)); job != null; job = jobs.next(job)) {
                if (!staysHeld(job)) {
                    driver.heldChanged(job, -1);
                    return unblock(job, group);
                }
            }
            relieved.clear(group);
        }
        return null;
    }

    boolean anyRelieved() {
        return !relieved.isEmpty();
    }

    void relieveAll() {
        relieved.set(0, layout.groups.length);
    }

    void forget() {
        relieved.clear();
    }

    private JobRecord unblock(JobRecord job, int group) {
        jobs.remove(job);
        state.blockedBy[group]--;
        return job;
    }

    private int free(int pool) {
        return layout.pools[pool].capacity() - state.used[pool];
    }

    private boolean canGive(int pool, JobRecord job) {
        if (isOverClassLimit(job, pool)) {
            return false;
        }
        int needed = state.shortfall(job, pool);
        if (needed <= 0) {
            return true;
        }
        if (layout.pools[pool].order() != WaitingOrder.FIRST_FIT) {
            for (int line = layout.waiting(pool, job.targetClass); line >= layout.firstWaiting(pool); line--) {
                if (firstInLine(jobs.first(line), pool) != null) {
                    return false;
                }
            }
        }
        return needed <= free(pool);
    }

    private boolean isOverClassLimit(JobRecord job, int pool) {
        return state.isOverClassLimit(job, pool, state.usedByClass);
    }

    /** From this job on, the first whose class is not at its limit: the others hold nobody up. */
    private @Nullable JobRecord firstInLine(@Nullable JobRecord from, int pool) {
        JobRecord job = from;
        while (job != null && isOverClassLimit(job, pool)) {
            job = jobs.next(job);
        }
        return job;
    }

    private @Nullable JobRecord admissible(int pool) {
        // A job that changes its class may wait for no further units.
        boolean hopeful = free(pool) > 0 || layout.limitsClasses[pool];
        for (int line = layout.firstWaiting(pool); line < layout.firstWaiting(pool + 1) && hopeful; line++) {
            for (JobRecord job = firstInLine(jobs.first(line), pool);
                    job != null;
                    job = firstInLine(jobs.next(job), pool)) {
                if (state.shortfall(job, pool) <= free(pool)) {
                    return job;
                }
                if (layout.pools[pool].order() != WaitingOrder.FIRST_FIT) {
                    return null;
                }
            }
        }
        return null;
    }

    private boolean staysHeld(JobRecord job) {
        for (int pool : layout.poolsAt[job.target]) {
            if (layout.pools[pool].whenFull()[job.targetClass] == WhenFull.HOLD && !canGive(pool, job)) {
                return true;
            }
        }
        return false;
    }

    /** If not, its old center is forgotten, so that states which behave alike are equal. */
    private boolean keepsUnitsFromItsCenter(JobRecord job) {
        for (int pool : layout.poolsAt[job.target]) {
            if (pool >= job.pool && state.holding(job, pool) > 0) {
                return true;
            }
        }
        return false;
    }
}
