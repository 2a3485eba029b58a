package queuewright.network.rules;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import queuewright.model.Discipline;
import queuewright.network.CompiledNode;

/** The rules of the service disciplines: where a job stands in its center's line, and which job a free server takes. */
final class DisciplineRules {
    private final NetworkTables layout;
    private final State state;
    private final Jobs jobs;
    private final int[] jobsAt;
    private final CenterState[] centers;
    private final Driver driver;
    /** The centers whose servers have yet to choose at this instant. */
    private final int[] undecided;

    private final boolean[] isUndecided;
    private int undecidedCount;

    DisciplineRules(State state, Driver driver) {
        this.layout = state.layout;
        this.state = state;
        this.jobs = state.jobs;
        this.jobsAt = state.jobsAt;
        this.centers = state.centers;
        this.driver = driver;
        undecided = new int[layout.nodes.length];
        isUndecided = new boolean[undecided.length];
    }

    /** The job starts at once only where no later event of this instant could change that. */
    void enter(JobRecord job) {
        CenterState center = centers[job.node];
        state.countAt(job.node, job.cell, 1);
        if (center.inLine.length > 0) {
            enterSeparateLine(job, center);
            return;
        }
        driver.entered(job);
        if (center.occupied < center.inOrder) {
            start(job, center);
        } else if (center.inOrder > 0) {
            jobs.append(center.firstLine, job);
        } else {
            enterByDiscipline(job, center);
        }
    }

    private void enterSeparateLine(JobRecord job, CenterState center) {
        job.line = driver.pick(center.inLine.length);
        driver.entered(job);
        if (center.inLine[job.line]++ == 0 || center.node.discipline().shares()) {
            start(job, center);
        } else {
            jobs.append(center.firstLine.id + job.line, job);
        }
    }

    private void leaveSeparateLine(JobRecord job, CenterState center) {
        JobList line = jobs.list(center.firstLine.id + job.line);
        center.inLine[job.line]--;
        job.line = 0;
        if (line.size > 0) {
            start(jobs.removeFirst(line), center);
        }
    }

    private void enterByDiscipline(JobRecord job, CenterState center) {
        int line = layout.line(job.node, job.jobClass);
        boolean free = center.occupied < center.node.servers();
        switch (center.node.discipline()) {
            case LCFS_PR -> {
                if (!free && center.serving.size > 0) {
                    preempt(jobs.get(center.serving.next), center);
                } else if (!free) {
                    jobs.prepend(line, job);
                    break;
                }
                start(job, center);
                return;
            }
            case LCFS -> jobs.prepend(line, job);
            case SJF, SRPT -> insertBySize(line, job, 1);
            case LJF -> insertBySize(line, job, -1);
            default -> jobs.append(line, job);
        }
        reconsider(job.node);
    }

    /** Its service is over, but it keeps its server. */
    void finish(JobRecord job) {
        if (centers[job.node].listsServing) {
            jobs.remove(job);
        } else {
            job.list = State.NONE;
        }
    }

    /** A job that has a server gives it up and leaves. */
    void leave(JobRecord job, Driver.Exit exit) {
        CenterState center = centers[job.node];
        int remaining = state.countAt(job.node, job.cell, -1);
        center.occupied--;
        driver.left(job, exit);
        if (center.inLine.length > 0) {
            leaveSeparateLine(job, center);
            return;
        }
        if (remaining == center.occupied) {
            return;
        }
        if (center.inOrder == 0) {
            reconsider(job.node);
        } else {
            // Whoever else comes at this instant, the first in line is next.
            start(jobs.removeFirst(center.firstLine), center);
        }
    }

    /** A job leaves the line before its service has begun. */
    void abandon(JobRecord job) {
        jobs.remove(job);
        state.countAt(job.node, job.cell, -1);
        driver.left(job, Driver.Exit.ABANDONED);
    }

    void reconsider(int center) {
        if (!isUndecided[center]) {
            isUndecided[center] = true;
            undecided[undecidedCount++] = center;
        }
    }

    void forget() {
        while (undecidedCount > 0) {
            isUndecided[undecided[--undecidedCount]] = false;
        }
    }

    /** The last step of an instant. */
    void choose() {
        while (undecidedCount > 0) {
            int center = undecided[--undecidedCount];
            isUndecided[center] = false;
            chooseByDiscipline(centers[center]);
        }
    }

    private void chooseByDiscipline(CenterState center) {
        CompiledNode node = center.node;
        while (jobsAt[node.index()] > center.occupied) {
            boolean free = center.occupied < node.servers();
            JobRecord displaced = free ? null : displacedBy(head(center), center);
            if (!free && displaced == null) {
                break;
            }
            JobRecord job = node.discipline() == Discipline.SIRO ? anyOf(center.firstLine) : head(center);
            jobs.remove(job);
            if (displaced != null) {
                preempt(displaced, center);
            }
            if (node.discipline() == Discipline.LCFS_PR) {
                // A resumed job of a stack is older than all that are in service.
                jobs.prepend(center.serving.id, job);
                occupy(job, center);
            } else {
                start(job, center);
            }
        }
    }

    private JobRecord head(CenterState center) {
        int line = center.firstLine.id;
        while (jobs.size(line) == 0) {
            line++;
        }
        return Objects.requireNonNull(jobs.first(line));
    }

    private JobRecord anyOf(JobList line) {
        JobRecord job = jobs.get(line.next);
        for (int skip = line.size == 1 ? 0 : driver.pick(line.size); skip > 0; skip--) {
            job = jobs.get(job.next);
        }
        return job;
    }

    /** The least deserving job in service, the latest started among equals, if {@code rival} deserves more. */
    private @Nullable JobRecord displacedBy(JobRecord rival, CenterState center) {
        Discipline discipline = center.node.discipline();
        if (discipline != Discipline.PREEMPTIVE && discipline != Discipline.SRPT) {
            return null;
        }
        JobRecord displaced = null;
        double worst = standing(rival, discipline);
        for (JobRecord job = jobs.last(center.serving.id); job != null; job = jobs.previous(job)) {
            double standing = standing(job, discipline);
            if (standing > worst) {
                worst = standing;
                displaced = job;
            }
        }
        return displaced;
    }

    /** Lower goes first. */
    private double standing(JobRecord job, Discipline discipline) {
        return discipline == Discipline.SRPT ? driver.remainingWork(job) : layout.rank[job.jobClass];
    }

    private void start(JobRecord job, CenterState center) {
        if (center.listsServing) {
            jobs.append(center.serving, job);
        } else {
            job.list = center.serving.id;
        }
        occupy(job, center);
    }

    private void occupy(JobRecord job, CenterState center) {
        center.occupied++;
        driver.started(job);
    }

    private void preempt(JobRecord job, CenterState center) {
        driver.preempted(job);
        jobs.remove(job);
        center.occupied--;
        int line = layout.line(job.node, job.jobClass);
        if (center.node.discipline() == Discipline.SRPT) {
            insertBySize(line, job, 1);
        } else {
            jobs.prepend(line, job);
        }
    }

    /** {@code sign} is 1 for the shortest first, −1 for the longest. */
    private void insertBySize(int line, JobRecord job, int sign) {
        double work = sign * driver.remainingWork(job);
        JobRecord after = jobs.first(line);
        while (after != null && sign * driver.remainingWork(after) <= work) {
            after = jobs.next(after);
        }
        jobs.insertBefore(jobs.list(line), job, after == null ? jobs.list(line) : after);
    }
}
