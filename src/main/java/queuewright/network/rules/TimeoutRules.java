package queuewright.network.rules;

import org.jspecify.annotations.Nullable;
import queuewright.model.NodeType;
import queuewright.network.CompiledTimeout;
import queuewright.network.rules.Attempt.Stage;

/** The rules of timeouts: when a job's attempts begin and end, and what follows one that fails. */
final class TimeoutRules {
    private final NetworkTables layout;
    private final State state;
    private final Jobs jobs;
    private final Driver driver;

    TimeoutRules(State state, Driver driver) {
        this.layout = state.layout;
        this.state = state;
        this.jobs = state.jobs;
        this.driver = driver;
    }

    /**
     * The job asks to enter its target. While it may yet be kept at its center, it leaves no timeout unless it enters
     * another. False for an orphan that would leave its own.
     */
    boolean ask(JobRecord job) {
        int common = common(job);
        for (int level = common; job.orphan && level < job.depth; level++) {
            if (job.attempt(level).stage == Stage.ORPHANED) {
                return false;
            }
        }
        NodeType type = layout.nodes[job.target].type();
        if (common < layout.timeoutsEntered[job.target]
                || !job.isAtCenter()
                || !(type.isCenter() || type == NodeType.FORK)) {
            cross(job);
        }
        return true;
    }

    /** Ends the job's attempts at the timeouts that do not cover its target, and begins those that it lacks. */
    void cross(JobRecord job) {
        leave(job, common(job));
        while (job.depth < layout.timeoutsEntered[job.target]) {
            Attempt attempt = job.push();
            attempt.reset(layout.timeoutsAt[job.target][attempt.level], Stage.RUNNING);
            attempt.jobClass = job.targetClass;
            attempt.node = layout.timeouts[attempt.timeout].retries(job.targetClass) > 0 ? job.target : 0;
            driver.stageChanged(job, attempt, 1);
        }
    }

    /** Ends its attempts, from the inside, until so many are left. */
    void leave(JobRecord job, int depth) {
        while (job.depth > depth) {
            driver.stageChanged(job, job.attempt(job.depth - 1), -1);
            job.depth--;
        }
    }

    /** A copy is covered by the attempts of the job that waits for it. */
    void inherit(JobRecord copy, JobRecord job) {
        for (int level = 0; level < job.depth; level++) {
            copy.push().reset(job.attempt(level).timeout, Stage.INHERITED);
        }
    }

    /** Whether the work of an attempt whose time is up goes on. A job that is still kept at a center outside has brought none. */
    boolean continues(JobRecord job, Attempt attempt) {
        CompiledTimeout timeout = layout.timeouts[attempt.timeout];
        return timeout.continues() && !(job.isAtCenter() && !timeout.covers(job.node));
    }

    /** Leaves the job's record where it is, as an orphan, and returns a new one for the job, which is nowhere. */
    JobRecord orphan(JobRecord orphan, int level) {
        JobRecord job = jobs.create(orphan.jobClass, orphan.parent);
        job.orphan = orphan.orphan;
        orphan.parent = State.NONE;
        orphan.orphan = true;
        for (int i = 0; i <= level; i++) {
            job.push().copyFrom(orphan.attempt(i));
            orphan.attempt(i).reset(job.attempt(i).timeout, i < level ? Stage.INHERITED : Stage.ORPHANED);
        }
        driver.orphaned(orphan, job);
        driver.stageChanged(orphan, orphan.attempt(level), 1);
        return job;
    }

    /**
     * The innermost attempt of a job that is nowhere has failed. The job tries again or takes a loss arc; and if it can do
     * neither, the attempt around that one fails. False if the job is lost.
     */
    boolean recover(JobRecord job) {
        while (job.depth > 0 && job.attempt(job.depth - 1).stage == Stage.RUNNING) {
            Attempt attempt = job.attempt(job.depth - 1);
            CompiledTimeout timeout = layout.timeouts[attempt.timeout];
            if (attempt.failed < timeout.retries(attempt.jobClass)) {
                backOff(job, attempt, timeout.backoff()[attempt.jobClass][attempt.failed].mean() > 0);
                return true;
            }
            leave(job, attempt.level);
            if (layout.takesLoss(timeout.onLoss(), attempt.jobClass)) {
                job.setTarget(timeout.onLoss(), attempt.jobClass);
                jobs.append(NetworkTables.MOVING, job);
                return true;
            }
        }
        return false;
    }

    void endBackoff(JobRecord job) {
        jobs.remove(job);
        change(job, job.attempt(job.depth - 1), Stage.DUE);
        jobs.append(NetworkTables.MOVING, job);
    }

    /** Begins the next attempt of a job that has been moving, if one is due; else null. */
    @Nullable
    Attempt retry(JobRecord job) {
        if (job.depth == 0 || job.attempt(job.depth - 1).stage != Stage.DUE) {
            return null;
        }
        Attempt attempt = job.attempt(job.depth - 1);
        change(job, attempt, Stage.RUNNING);
        return attempt;
    }

    /** Whether a timeout will take the job away if it stays where it is. */
    static boolean willBeCancelled(NetworkTables layout, JobRecord job) {
        for (int level = 0; level < job.depth; level++) {
            Attempt attempt = job.attempt(level);
            if (!layout.timeouts[attempt.timeout].continues()
                    && (attempt.timeIn(layout) != null || (attempt.stage == Stage.INHERITED && !job.orphan))) {
                return true;
            }
        }
        return false;
    }

    private void backOff(JobRecord job, Attempt attempt, boolean waits) {
        driver.stageChanged(job, attempt, -1);
        attempt.failed++;
        attempt.stage = waits ? Stage.BACKING_OFF : Stage.DUE;
        driver.stageChanged(job, attempt, 1);
        state.switchClass(job, attempt.jobClass);
        job.fresh &= !waits;
        job.setTarget(0, 0);
        jobs.append(waits ? NetworkTables.BACKING_OFF : NetworkTables.MOVING, job);
    }

    private void change(JobRecord job, Attempt attempt, Stage stage) {
        driver.stageChanged(job, attempt, -1);
        attempt.stage = stage;
        driver.stageChanged(job, attempt, 1);
    }

    /** How many of the job's timeouts cover its target. */
    private int common(JobRecord job) {
        int[] around = layout.timeoutsAt[job.target];
        int common = 0;
        while (common < job.depth && common < around.length && job.attempt(common).timeout == around[common]) {
            common++;
        }
        return common;
    }
}
