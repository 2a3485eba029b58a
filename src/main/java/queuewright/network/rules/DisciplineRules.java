package queuewright.network.rules;

import java.util.Arrays;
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
    private final Routes routes;
    final ServerRules staff;

    /** The replicas whose servers have yet to choose at this instant, by their lists of jobs in service. */
    private final int[] undecided;

    private final CenterState[] byServing;
    private final boolean[] isUndecided;
    private int undecidedCount;

    DisciplineRules(State state, Driver driver, Routes routes) {
        this.layout = state.layout;
        this.state = state;
        this.jobs = state.jobs;
        this.jobsAt = state.jobsAt;
        this.centers = state.centers;
        this.driver = driver;
        this.routes = routes;
        undecided = new int[layout.firstLine(0)];
        isUndecided = new boolean[undecided.length];
        byServing = new CenterState[undecided.length];
        Arrays.stream(centers)
                .flatMap(center -> Arrays.stream(center.replicas))
                .forEach(each -> byServing[each.serving.id] = each);
        staff = new ServerRules(state, driver, this);
    }

    /** The job starts at once only where no later event of this instant could change that. */
    void enter(JobRecord job) {
        CenterState center = centers[job.node];
        state.countAt(job.node, job.cell, 1);
        if (center.general) {
            center = enterReplica(job, center);
            if (center.hasStaff()) {
                driver.entered(job);
                staff.enter(job, center);
                return;
            }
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

    /** Where each replica has a capacity, the job has picked one already. */
    private CenterState enterReplica(JobRecord job, CenterState first) {
        if (first.replicas.length > 1 && !first.node.balancing().limitsEach()) {
            job.replica = routes.replica(first, job.jobClass);
        }
        CenterState center = first.replicas[job.replica];
        center.count(job.replica, 1);
        routes.follow(center);
        return center;
    }

    /** Picks a replica of its target for a job that is at no center. False if that is full. */
    boolean findsRoom(JobRecord job) {
        CenterState first = centers[job.target];
        int replica = routes.replica(first, job.targetClass);
        boolean room = first.replicas[replica].present < first.node.balancing().room();
        job.replica = room ? replica : 0;
        return room;
    }

    private void enterByDiscipline(JobRecord job, CenterState center) {
        boolean free = center.occupied < center.servers();
        if (center.node.discipline() == Discipline.LCFS_PR
                && (free || (center.occupied == center.servers() && center.serving.size > 0))) {
            if (!free) {
                preempt(jobs.get(center.serving.next), center);
            }
            start(job, center);
        } else {
            lineUp(job, center);
            reconsider(center);
        }
    }

    /** Puts a job that has just come in its place in line. */
    void lineUp(JobRecord job, CenterState center) {
        int line = layout.line(center, job.jobClass);
        switch (center.node.discipline()) {
            case LCFS, LCFS_PR -> jobs.prepend(line, job);
            case SJF, SRPT -> insertBySize(line, job, 1);
            case LJF -> insertBySize(line, job, -1);
            default -> jobs.append(line, job);
        }
    }

    /** Its service is over, but it keeps its server. */
    void finish(JobRecord job) {
        CenterState center = centers[job.node];
        if (!center.listsServing) {
            job.list = State.NONE;
            return;
        }
        jobs.remove(job);
        if (center.hasStaff()) {
            staff.finish(job);
        }
    }

    /** A job that has a server gives it up and leaves. */
    void leave(JobRecord job, Driver.Exit exit) {
        CenterState center = centers[job.node];
        int remaining = state.countAt(job.node, job.cell, -1);
        driver.left(job, exit);
        if (center.general) {
            center = leaveReplica(job);
            if (center.hasStaff()) {
                staff.leave(job, center);
                // A bulk sets its last time only now.
                routes.follow(center);
                return;
            }
            remaining = center.present;
        }
        if (remaining == --center.occupied) {
            return;
        }
        if (center.occupied >= center.inOrder) {
            reconsider(center);
        } else {
            // Whoever else comes at this instant, the first in line is next.
            start(jobs.removeFirst(center.firstLine), center);
        }
    }

    private CenterState leaveReplica(JobRecord job) {
        CenterState center = state.replicaOf(job);
        center.count(job.replica, -1);
        routes.follow(center);
        job.replica = 0;
        return center;
    }

    /** A job leaves the line. */
    void abandon(JobRecord job) {
        jobs.remove(job);
        state.countAt(job.node, job.cell, -1);
        driver.left(job, Driver.Exit.ABANDONED);
        if (centers[job.node].general) {
            leaveReplica(job);
        }
    }

    /** A timeout takes a job away that is in line or in service. */
    void cancel(JobRecord job) {
        CenterState center = state.replicaOf(job);
        if (job.list != center.serving.id) {
            driver.recalled(job);
            abandon(job);
            return;
        }
        if (center.node.servesInBulk()) {
            jobs.remove(job);
        } else {
            driver.preempted(job);
            finish(job);
        }
        leave(job, Driver.Exit.ABANDONED);
    }

    void reconsider(CenterState center) {
        if (!isUndecided[center.serving.id]) {
            isUndecided[center.serving.id] = true;
            undecided[undecidedCount++] = center.serving.id;
        }
    }

    void reconsiderAll() {
        for (CompiledNode node : layout.network.centers()) {
            for (CenterState replica : centers[node.index()].replicas) {
                reconsider(replica);
            }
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
            CenterState center = byServing[undecided[--undecidedCount]];
            isUndecided[center.serving.id] = false;
            if (center.hasStaff()) {
                staff.choose(center);
            } else {
                chooseByDiscipline(center);
            }
        }
    }

    private void chooseByDiscipline(CenterState center) {
        CompiledNode node = center.node;
        while ((center.general ? center.present : jobsAt[node.index()]) > center.occupied) {
            boolean free = center.occupied < center.servers();
            JobRecord displaced = center.occupied != center.servers() ? null : displacedBy(head(center), center);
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
    @Nullable
    JobRecord displacedBy(JobRecord rival, CenterState center) {
        Discipline discipline = center.node.discipline();
        if (discipline != Discipline.PREEMPTIVE && discipline != Discipline.SRPT) {
            return null;
        }
        JobRecord displaced = null;
        double worst = standing(rival, discipline);
        for (JobRecord job = jobs.last(center.serving.id); job != null; job = jobs.previous(job)) {
            double standing = standing(job, discipline);
            if (standing > worst && (job.server == State.NONE || state.servers[job.server].serves(rival.jobClass))) {
                worst = standing;
                displaced = job;
            }
        }
        return displaced;
    }

    /** Lower goes first. */
    private double standing(JobRecord job, Discipline discipline) {
        return discipline == Discipline.SRPT
                ? driver.remainingWork(job) * (job.server == State.NONE ? 1 : state.servers[job.server].speed())
                : layout.rank[job.jobClass];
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
        putBack(job, center);
    }

    /** Puts a job whose service is interrupted at the head of its line. */
    void putBack(JobRecord job, CenterState center) {
        int line = NetworkTables.hasFrontLine(center.node) ? center.firstLine.id : layout.line(center, job.jobClass);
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
