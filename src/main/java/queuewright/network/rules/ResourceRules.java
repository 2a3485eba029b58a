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
    /** The groups of resources in which something has changed for the better, at this instant. */
    private final BitSet relieved;

    ResourceRules(State state, Driver driver) {
        this.layout = state.layout;
        this.state = state;
        this.jobs = state.jobs;
        this.driver = driver;
        this.relieved = new BitSet(layout.groups.length);
    }

    /** The first resource that cannot give the job what it needs at its target, beyond the one that has just admitted it. */
    int firstFull(JobRecord job) {
        for (int resource : layout.resourcesAt[job.target]) {
            if (resource > job.resource && !canGive(resource, job)) {
                return resource;
            }
        }
        return State.NONE;
    }

    /** Tells the driver of the resources before {@code end} that the job is about to be given for its target. */
    void grant(JobRecord job, int end) {
        for (int resource : layout.resourcesAt[job.target]) {
            if (resource < end && state.lacks(job, resource)) {
                driver.granted(resource);
            }
        }
    }

    /** Takes (+1) or returns (−1) all that the job's record says it has. */
    void changeHoldings(JobRecord job, int sign) {
        int node = state.nodeOfUnits(job);
        if (node == State.NONE) {
            return;
        }
        for (int resource : layout.resourcesAt[node]) {
            int steps = state.holding(job, resource);
            if (steps > 0) {
                state.take(job, resource, sign * steps);
                driver.unitsChanged(resource, sign * steps);
                if (sign < 0 && state.blockedBy[layout.groupOf[resource]] > 0) {
                    relieved.set(layout.groupOf[resource]);
                }
            }
        }
    }

    /** Puts a job that has left its center, and whose units are not counted, in a resource's line. */
    void enqueue(JobRecord job, int resource) {
        job.resource = resource;
        if (!keepsUnitsFromItsCenter(job)) {
            job.node = State.NONE;
            state.switchClass(job, job.targetClass);
        }
        changeHoldings(job, 1);
        jobs.append(layout.waiting(resource, job.targetClass), job);
        state.blockedBy[layout.groupOf[resource]]++;
        driver.waitingChanged(resource, 1);
    }

    void hold(JobRecord job, int resource) {
        jobs.append(layout.held(layout.groupOf[resource]), job);
        state.blockedBy[layout.groupOf[resource]]++;
        driver.heldChanged(job, 1);
    }

    /** Takes a job out of the line for a resource, or ends its being held, though it cannot go on. */
    void withdraw(JobRecord job) {
        int group = job.resource == State.NONE ? job.list - layout.held(0) : layout.groupOf[job.resource];
        if (job.resource == State.NONE) {
            driver.heldChanged(job, -1);
        } else {
            driver.waitingChanged(job.resource, -1);
            driver.withdrawn(job.resource);
        }
        unblock(job, group);
        // It may have held up smaller jobs behind it.
        relieved.set(group);
    }

    /** Takes the next job that can go on out of its list: waiting jobs first, then held ones. */
    @Nullable
    JobRecord letThrough() {
        for (int group = relieved.nextSetBit(0); group >= 0; group = relieved.nextSetBit(group + 1)) {
            for (int resource : layout.groups[group]) {
                JobRecord job = admissible(resource);
                if (job != null) {
                    driver.waitingChanged(resource, -1);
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

    private int free(int resource) {
        return layout.resources[resource].capacity() - state.used[resource];
    }

    private boolean canGive(int resource, JobRecord job) {
        if (isOverClassLimit(job, resource)) {
            return false;
        }
        int needed = state.shortfall(job, resource);
        if (needed <= 0) {
            return true;
        }
        if (layout.resources[resource].order() != WaitingOrder.FIRST_FIT) {
            for (int line = layout.waiting(resource, job.targetClass); line >= layout.firstWaiting(resource); line--) {
                if (firstInLine(jobs.first(line), resource) != null) {
                    return false;
                }
            }
        }
        return needed <= free(resource);
    }

    private boolean isOverClassLimit(JobRecord job, int resource) {
        return state.isOverClassLimit(job, resource, state.usedByClass);
    }

    /** From this job on, the first whose class is not at its limit: the others hold nobody up. */
    private @Nullable JobRecord firstInLine(@Nullable JobRecord from, int resource) {
        JobRecord job = from;
        while (job != null && isOverClassLimit(job, resource)) {
            job = jobs.next(job);
        }
        return job;
    }

    private @Nullable JobRecord admissible(int resource) {
        // A job that changes its class may wait for no further units.
        boolean hopeful = free(resource) > 0 || layout.limitsClasses[resource];
        for (int line = layout.firstWaiting(resource); line < layout.firstWaiting(resource + 1) && hopeful; line++) {
            for (JobRecord job = firstInLine(jobs.first(line), resource);
                    job != null;
                    job = firstInLine(jobs.next(job), resource)) {
                if (state.shortfall(job, resource) <= free(resource)) {
                    return job;
                }
                if (layout.resources[resource].order() != WaitingOrder.FIRST_FIT) {
                    return null;
                }
            }
        }
        return null;
    }

    private boolean staysHeld(JobRecord job) {
        for (int resource : layout.resourcesAt[job.target]) {
            if (layout.resources[resource].whenFull()[job.targetClass] == WhenFull.HOLD && !canGive(resource, job)) {
                return true;
            }
        }
        return false;
    }

    /** If not, its old center is forgotten, so that states which behave alike are equal. */
    private boolean keepsUnitsFromItsCenter(JobRecord job) {
        for (int resource : layout.resourcesAt[job.target]) {
            if (resource >= job.resource && state.holding(job, resource) > 0) {
                return true;
            }
        }
        return false;
    }
}
