package queuewright.network.rules.snapshot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import queuewright.model.WhenFull;
import queuewright.network.CompiledNode;
import queuewright.network.rules.Attempt;
import queuewright.network.rules.Deadlock;
import queuewright.network.rules.JobRecord;
import queuewright.network.rules.Jobs;
import queuewright.network.rules.NetworkTables;
import queuewright.network.rules.State;

/**
 * Turns a {@link State} between two events into a {@link Snapshot}, so that the animation and the state diagram need
 * not know its lists.
 */
public final class Snapshots {
    private static final int NONE = State.NONE;

    private final State state;
    private final NetworkTables layout;
    private final Jobs jobs;
    private final IntUnaryOperator ids;
    private final int[] noSteps;

    private Snapshots(State state, IntUnaryOperator ids) {
        this.state = state;
        this.layout = state.layout;
        this.jobs = state.jobs;
        this.ids = ids;
        noSteps = new int[layout.resources.length];
    }

    /** {@code ids} gives the lasting id of a job's record. */
    public static Snapshot of(State state, IntUnaryOperator ids) {
        return new Snapshots(state, ids).take();
    }

    /** The job of which this is a copy, at whatever depth, or else itself; {@link State#NONE} if that has gone on. */
    public static int ownerOf(State state, int job) {
        int owner = job;
        while (owner != NONE && state.jobs.get(owner).isCopy()) {
            owner = state.jobs.get(state.jobs.get(owner).parent).parent;
        }
        return owner;
    }

    private Snapshot take() {
        List<JobPosition> all = new ArrayList<>();
        for (int list = NetworkTables.FAMILIES + 1; list < layout.listCount(); list++) {
            for (JobRecord job = jobs.first(list); job != null; job = jobs.next(job)) {
                all.add(standing(job));
            }
        }
        for (JobRecord family = jobs.first(NetworkTables.FAMILIES); family != null; family = jobs.next(family)) {
            if (family.parent != NONE && family.joined() > 0) {
                all.addAll(Collections.nCopies(family.joined(), joinedCopy(family)));
            }
        }
        return new Snapshot(
                layout.network,
                all,
                Arrays.stream(state.servers).map(ServerPosition::of).toList(),
                state.used.clone(),
                Arrays.stream(Deadlock.jobsIn(state))
                        .mapToObj(id -> standing(jobs.get(id)))
                        .toList(),
                state.turn.clone());
    }

    private JobPosition standing(JobRecord job) {
        int list = job.list;
        JobPosition.Place place = list >= layout.held(0)
                ? JobPosition.Place.HELD
                : list >= layout.firstWaiting(0)
                        ? JobPosition.Place.WAITING
                        : list >= layout.firstLine(0)
                                ? JobPosition.Place.IN_LINE
                                : list == NetworkTables.BACKING_OFF
                                        ? JobPosition.Place.BACKING_OFF
                                        : JobPosition.Place.IN_SERVICE;
        int timeout = NONE;
        for (int level = 0; level < job.depth; level++) {
            Attempt attempt = job.attempt(level);
            timeout = attempt.stage == Attempt.Stage.ORPHANED || attempt.stage == Attempt.Stage.BACKING_OFF
                    ? attempt.timeout
                    : timeout;
        }
        int[] covering = list == NetworkTables.BACKING_OFF ? new int[0] : layout.resourcesAt[state.nodeOfUnits(job)];
        int[] steps = covering.length == 0 ? noSteps : noSteps.clone();
        for (int resource : covering) {
            steps[resource] = state.holding(job, resource);
        }
        return new JobPosition(
                ids.applyAsInt(job.id),
                ownerId(job.id),
                job.parent != NONE,
                job.jobClass,
                place,
                place == JobPosition.Place.WAITING ? NONE : job.node,
                place == JobPosition.Place.HELD ? tightestResource(job) : job.resource,
                list >= layout.firstWaiting(0) ? job.target : NONE,
                place == JobPosition.Place.IN_LINE && isAhead(job),
                job.replica,
                job.server,
                timeout,
                job.mark,
                steps);
    }

    private boolean isAhead(JobRecord job) {
        CompiledNode queue = layout.network.node(job.node);
        int lines = (layout.firstLine(job.node + 1) - layout.firstLine(job.node)) / queue.replicas();
        return NetworkTables.hasFrontLine(queue) && (job.list - layout.firstLine(job.node)) % lines == 0;
    }

    private JobPosition joinedCopy(JobRecord family) {
        int jobClass = family.jobClass;
        int join = layout.network.split(family.node, jobClass).join();
        return new JobPosition(
                0,
                ownerId(family.parent),
                true,
                jobClass,
                JobPosition.Place.AT_JOIN,
                join,
                NONE,
                NONE,
                false,
                0,
                NONE,
                NONE,
                0,
                noSteps);
    }

    private int ownerId(int job) {
        int owner = ownerOf(state, job);
        return owner == NONE ? 0 : ids.applyAsInt(owner);
    }

    /** Of the resources that can hold the job, the one that lacks most of what it needs. */
    private int tightestResource(JobRecord job) {
        return Arrays.stream(layout.resourcesAt[job.target])
                .filter(resource -> layout.resources[resource].whenFull()[job.targetClass] == WhenFull.HOLD)
                .boxed()
                .max(Comparator.comparingLong(resource -> (long) state.shortfall(job, resource)
                        + state.used[resource]
                        - layout.resources[resource].room(job.targetClass)))
                .orElseThrow();
    }
}
