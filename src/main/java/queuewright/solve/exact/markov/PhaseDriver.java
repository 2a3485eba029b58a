package queuewright.solve.exact.markov;

import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import queuewright.model.expr.Formula;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.network.Phases;
import queuewright.network.Time;
import queuewright.network.rules.Attempt;
import queuewright.network.rules.Driver;
import queuewright.network.rules.JobRecord;
import queuewright.network.rules.Jobs;
import queuewright.network.rules.NetworkTables;
import queuewright.network.rules.ServerRecord;
import queuewright.network.rules.State;

/**
 * Drives the rules with phases in place of clocks, and replayed choices in place of chance. A job's mark is 0 before
 * its service begins, 2p + 1 in phase p of its service and 2p + 2 in phase p of its patience. Where a job
 * keeps its speed, p is its phase + the phases × the n that it began with, which is 0 until that instant is over.
 * A mark may also carry the {@link #TAG}.
 */
final class PhaseDriver implements Driver {
    /** Added to the mark of a job that is followed to its end. */
    static final int TAG = 1 << 20;

    /** More routing choices than this in one instant are split into several states, to keep the tree small. */
    private static final int MOST_DECISIONS = 6;

    private final Network network;
    private final State state;
    private final Replay replay;
    private final Flows flows;
    private final Sequences sequences;
    private final int classes;
    private final Phases[] service;
    private final @Nullable Phases[] patience;
    private final CompiledNode[] keeping;
    private final int[] decided = new int[MOST_DECISIONS];
    private int decisions;

    /** Those of the times of servers and attempts. */
    private final IdentityHashMap<Time, Phases> phasesByTime = new IdentityHashMap<>();
    /** The ids of the jobs that have joined a line in this event, and are not served yet. */
    private final BitSet unserved = new BitSet();

    private @Nullable Fate fateOfTagged;
    private int classOfTagged;

    /** Null in the long run. */
    private @Nullable Tagger tagger;

    PhaseDriver(Network network, State state, Replay replay, Flows flows, Sequences sequences) {
        this.sequences = sequences;
        this.network = network;
        this.state = state;
        this.replay = replay;
        this.flows = flows;
        classes = network.classes().size();
        service = new Phases[network.nodes().size() * classes];
        patience = new Phases[service.length];
        keeping = network.centers().stream().filter(CompiledNode::speedAtStart).toArray(CompiledNode[]::new);
        for (CompiledNode center : network.centers()) {

            for (CompiledClass visitor : network.classesAt(center.index())) {
                int cell = center.index() * classes + visitor.index();
                service[cell] = center.time(visitor.index()).phases().orElseThrow();
                Time limit = network.patience(center, visitor.index());
                patience[cell] = limit == null ? null : limit.phases().orElseThrow();
            }
        }
    }

    static boolean isImpatient(int mark) {
        return mark % TAG > 0 && mark % 2 == 0;
    }

    /** Keeps the tag. */
    static void mark(JobRecord job, int mark) {
        job.setMark((job.mark() & TAG) + mark);
    }

    static int phaseOf(int mark, Phases phases) {
        return (mark % TAG - 1) / 2 % Math.max(1, phases.count());
    }

    static int inPhase(int mark, Phases phases, int phase) {
        return mark + 2 * (phase - phaseOf(mark, phases));
    }

    /** The factor on the rates of a job in service. */
    double speedKept(JobRecord job) {
        CompiledNode center = network.node(job.node());
        return (center.speedAtStart() ? center.speedToKeep(loadAtStart(job), Formula.NO_JOBS) : 1)
                * (job.server == State.NONE ? 1 : state.servers[job.server].speed());
    }

    /** Gives the services that have begun the speeds that they keep, unless the instant was interrupted. */
    void fixSpeeds() {
        Jobs jobs = state.jobs();
        for (int i = 0; i < keeping.length && jobs.size(NetworkTables.MOVING) == 0; i++) {
            int k = keeping[i].index();
            int load = Math.min(state.jobsAt()[k], keeping[i].speed().levelsOffAt());
            for (JobRecord job = jobs.first(state.layout().serving(k)); job != null; job = jobs.next(job)) {
                if (loadAtStart(job) == 0) {
                    job.setMark(job.mark() + 2 * load * phaseCount(job));
                }
            }
        }
    }

    private int loadAtStart(JobRecord job) {
        return (job.mark() % TAG - 1) / 2 / phaseCount(job);
    }

    private int phaseCount(JobRecord job) {
        return Math.max(1, service(job.node(), job.jobClass()).count());
    }

    Phases phasesOf(Time time) {
        return phasesByTime.computeIfAbsent(time, absent -> time.phases().orElseThrow());
    }

    Phases service(int center, int jobClass) {
        return service[center * classes + jobClass];
    }

    Phases patience(int center, int jobClass) {
        return Objects.requireNonNull(patience[center * classes + jobClass]);
    }

    void beginEvent() {
        decisions = 0;
        fateOfTagged = null;
        unserved.clear();
        flows.beginEvent();
    }

    /** Counts the jobs that have to wait. If the instant is not over, that is not known of any that stands in line. */
    void endEvent(BooleanSupplier instantGoesOn) {
        double each = !unserved.isEmpty() && instantGoesOn.getAsBoolean() ? Double.NaN : 1;
        for (int id = unserved.nextSetBit(0); id >= 0; id = unserved.nextSetBit(id + 1)) {
            JobRecord job = state.jobs().get(id);
            flows.delayed(job.node(), job.jobClass(), each);
        }
    }

    /** Null unless the tagged job has ended in this event. */
    @Nullable
    Fate fateOfTagged() {
        return fateOfTagged;
    }

    int classOfTagged() {
        return classOfTagged;
    }

    void setTagger(Tagger tagger) {
        this.tagger = tagger;
    }

    @Override
    public void arrived(JobRecord job) {
        if (tagger != null) {
            tagger.arrived(job);
        }
    }

    int firstPhase(Phases phases) {
        return phases.count() <= 1 ? 0 : replay.choose(phases.start(), phases.count());
    }

    @Override
    public int choose(double[] chances, int count) {
        return replay.choose(chances, count);
    }

    @Override
    public int pick(int count) {
        return replay.pick(count);
    }

    @Override
    public boolean interrupts(int node, int jobClass) {
        int cell = node * classes + jobClass;
        for (int i = 0; i < decisions; i++) {
            if (decided[i] == cell) {
                return true;
            }
        }
        if (decisions == MOST_DECISIONS) {
            return true;
        }
        decided[decisions++] = cell;
        return false;
    }

    @Override
    public double remainingWork(JobRecord job) {
        throw new IllegalStateException("disciplines that go by size are refused before a chain is built");
    }

    @Override
    public double remainingTime(JobRecord job) {
        throw new IllegalStateException("routing by work is refused before a chain is built");
    }

    @Override
    public double lastTime(int serving, int jobClass, boolean inService) {
        throw new IllegalStateException("routing by times is refused before a chain is built");
    }

    @Override
    public void entered(JobRecord job) {
        Phases limit = patience[job.node() * classes + job.jobClass()];
        mark(job, limit == null ? 0 : 2 * firstPhase(limit) + 2);
        unserved.set(job.id());
        if (tagger != null) {
            tagger.entered(job);
        }
    }

    @Override
    public void started(JobRecord job) {
        if (tagger != null) {
            tagger.started(job);
        }
        unserved.clear(job.id());
        if (job.mark() % 2 == 0) {
            int center = job.node();
            int jobClass = job.jobClass();
            int phase = sequences.has(center, jobClass)
                    ? sequences.begin(center, jobClass)
                    : firstPhase(service(center, jobClass));
            mark(job, 2 * phase + 1);
        }
    }

    /** With one phase, no patience and no speed of its own, an interrupted job is like one that has not begun. */
    @Override
    public void preempted(JobRecord job) {
        int center = job.node();
        if (phaseCount(job) == 1 && loadAtStart(job) == 0 && patience[center * classes + job.jobClass()] == null) {
            mark(job, 0);
        }
    }

    @Override
    public void left(JobRecord job, Exit exit) {
        int center = job.node();
        int jobClass = job.jobClass();
        if (exit == Exit.ABANDONED) {
            mark(job, 0);
            unserved.clear(job.id());
        }
        if (tagger != null) {
            tagger.left(job, exit);
        }
        flows.left(center, jobClass, exit, exit == Exit.REPEATED ? state.busyTimeOfRepeat(center, jobClass) : 0);
    }

    @Override
    public void ended(JobRecord job, Fate fate) {
        if (tagger != null) {
            tagger.ended(job, fate);
        }
        flows.ended(network.chainOf(job.jobClass()), fate);
        if (job.mark() >= TAG) {
            fateOfTagged = fate;
            classOfTagged = job.jobClass();
        }
    }

    @Override
    public void granted(int resource) {
        flows.granted(resource);
    }

    @Override
    public void turnedAway(int center, int jobClass) {
        flows.turnedAway(center, jobClass);
    }

    @Override
    public void forked(JobRecord job, int fork) {
        flows.passed(fork, job.jobClass());
    }

    @Override
    public void withdrawn(int resource) {
        flows.withdrawn(resource);
    }

    @Override
    public void bulkChanged(JobRecord job, int change) {
        if (tagger != null) {
            tagger.started(job);
        }
        unserved.clear(job.id());
        mark(job, 0);
    }

    @Override
    public void renewed(ServerRecord server) {
        server.wear = firstPhase(
                phasesOf(Objects.requireNonNull(server.staff.breakdown()).up()));
    }

    @Override
    public void activityChanged(ServerRecord server, int change) {
        Time time = server.time();
        server.mark = time == null || change < 0 ? 0 : firstPhase(phasesOf(time));
        server.wear = server.activity == ServerRecord.Activity.DOWN && change > 0 ? 0 : server.wear;
    }

    @Override
    public void stageChanged(JobRecord job, Attempt attempt, int change) {
        Time time = attempt.timeIn(state.layout());
        attempt.mark = time == null || change < 0 ? 0 : firstPhase(phasesOf(time));
        if (attempt.stage == Attempt.Stage.RUNNING && change > 0) {
            flows.attempted(attempt.timeout, attempt.failed == 0);
        }
    }

    @Override
    public void expired(int timeout) {
        flows.expired(timeout);
    }

    @Override
    public void orphaned(JobRecord orphan, JobRecord job) {
        job.setMark(orphan.mark() & TAG);
        orphan.setMark(orphan.mark() & ~TAG);
        if (tagger != null) {
            tagger.orphaned(orphan, job);
        }
    }
}
