package queuewright.solve.exact.markov;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import queuewright.network.CompiledNode;
import queuewright.network.Inflow;
import queuewright.network.Network;
import queuewright.network.Phases;
import queuewright.network.Time;
import queuewright.network.compile.ClockedNetwork;
import queuewright.network.rules.Attempt;
import queuewright.network.rules.JobRecord;
import queuewright.network.rules.Jobs;
import queuewright.network.rules.NetworkTables;
import queuewright.network.rules.Rules;
import queuewright.network.rules.ServerRecord;
import queuewright.network.rules.State;
import queuewright.network.rules.code.Bytes;
import queuewright.network.rules.code.StateCodec;
import queuewright.solve.measure.Means;

/**
 * Lists the transitions out of a state by running the rules for each event and each of its branches.
 *
 * <p>A state in which something happens at once (a time of zero, an interrupted instant) is <em>vanishing</em>. It gets
 * just that event, at rate 1, and no weight in time afterwards: the order of states is the same as if it took none.
 */
final class Transitions {
    /** What sets off a transition. */
    enum Trigger {
        SERVICE,
        PATIENCE,
        ARRIVAL,
        RESUMPTION,
        /** A phase of what a server does. */
        ACTIVITY,
        /** A phase of its time to failure. */
        WEAR,
        /** A phase of an attempt's limit or backoff. */
        ATTEMPT
    }

    /** Is told of each transition while {@link #write} gives the state that it leads to. */
    interface Listener {
        /** {@code subject} is the center; for an arrival the class, and for an attempt its timeout. */
        void transition(double rate, Trigger trigger, int subject);
    }

    private final Network network;
    private final NetworkTables layout;
    private final StateCodec codec;
    private final State base;
    private final State next;
    private final Rules rules;
    private final Replay replay = new Replay();
    private final PhaseDriver driver;
    private final Inflow[] arriving;
    private final Phases[] gaps;
    private final int[] baseGapPhase;
    private final int[] nextGapPhase;
    private final int[] centers;
    private final int[] instantCenters;
    private final Sequences sequences;
    private final BooleanSupplier instantGoesOn;
    private int firing;

    /** Which of the firing job's attempts it is. */
    private int level;

    /** Whether the rules have run. If not, only a phase changes, for which the state need not be copied. */
    private boolean moved;

    /** The job whose phase that is, and its next mark. */
    private @Nullable JobRecord stepping;

    private int nextMark;

    /** For a caller that needs no flows. */
    Transitions(NetworkTables layout) {
        this(layout, new Flows(layout.network(), new Means(layout.network())));
    }

    Transitions(NetworkTables layout, Flows flows) {
        this.layout = layout;
        network = layout.network();
        codec = new StateCodec(layout);
        base = new State(layout);
        next = new State(layout);
        sequences = new Sequences(network);
        driver = new PhaseDriver(network, next, replay, flows, sequences);
        rules = new Rules(next, driver);
        instantGoesOn = () -> isVanishing(next);
        arriving = network.inflows().toArray(Inflow[]::new);
        gaps = Arrays.stream(arriving)
                .map(each -> each.arrivals().gap().phases().orElseThrow())
                .toArray(Phases[]::new);
        baseGapPhase = new int[arriving.length];
        nextGapPhase = new int[arriving.length];
        centers = network.centers().stream().mapToInt(CompiledNode::index).toArray();
        instantCenters = network.centers().stream()
                .filter(center -> (center.patience() != null
                                && Arrays.asList(center.patience()).contains(Time.Constant.ZERO))
                        || network.timesAt(center).anyMatch(time -> time.mean() == 0))
                .mapToInt(CompiledNode::index)
                .toArray();
    }

    /** The state that was last read. */
    State state() {
        return base;
    }

    PhaseDriver driver() {
        return driver;
    }

    /** Of the state that was last read, by inflow. */
    int[] arrivalPhases() {
        return baseGapPhase;
    }

    /** While a listener is told: the id of the job or server whose time ends, or the index of the inflow. */
    int firing() {
        return firing;
    }

    /** Likewise the attempt, in the state that was last read. */
    Attempt firingAttempt() {
        return base.jobs().get(firing).attempt(level);
    }

    /** Appends the code of the starting state, with the first of every choice. */
    void writeStart(Bytes out) {
        driver.beginEvent();
        moved = true;
        stepping = null;
        rules.start();
        driver.fixSpeeds();
        replay.reset();
        write(out);
    }

    /** Tells of each state in which the network can start, with its chance. No state may have been read yet. */
    void forEachStart(Listener listener) {
        do {
            driver.beginEvent();
            beginMove();
            Arrays.setAll(nextGapPhase, i -> driver.firstPhase(gaps[i]));
            rules.start();
            driver.fixSpeeds();
            listener.transition(replay.probability(), Trigger.RESUMPTION, 0);
        } while (replay.advance());
    }

    void staff(ClockedNetwork clocked) {
        clocked.staff(base);
        clocked.staff(next);
    }

    /** What the state that was last read becomes once new servers have taken their jobs. */
    void forEachResumption(Listener listener) {
        fire(1, Trigger.RESUMPTION, 0, listener);
    }

    void write(Bytes out) {
        for (int i = 0; i < gaps.length; i++) {
            if (gaps[i].count() > 1) {
                out.put(nextGapPhase[i]);
            }
        }
        sequences.write(out);
        if (stepping == null) {
            codec.write(moved ? next : base, out);
        } else {
            int mark = stepping.mark();
            stepping.setMark(nextMark);
            codec.write(base, out);
            stepping.setMark(mark);
        }
    }

    /** Appends the code of the state that was last read, as it is now. */
    void writeAsRead(Bytes out) {
        System.arraycopy(baseGapPhase, 0, nextGapPhase, 0, nextGapPhase.length);
        sequences.beginEvent();
        stepping = null;
        moved = false;
        write(out);
    }

    /** Appends the code of the state that was last read, with a tag on one of its jobs. */
    void writeTagged(JobRecord job, Bytes out) {
        System.arraycopy(baseGapPhase, 0, nextGapPhase, 0, nextGapPhase.length);
        sequences.beginEvent();
        stepping = job;
        nextMark = job.mark() + PhaseDriver.TAG;
        write(out);
    }

    void read(Bytes in) {
        for (int i = 0; i < gaps.length; i++) {
            baseGapPhase[i] = gaps[i].count() > 1 ? (int) in.next() : 0;
        }
        sequences.read(in);
        codec.read(in, base);
    }

    boolean isVanishing() {
        return isVanishing(base);
    }

    private boolean isVanishing(State state) {
        return state.jobs().size(NetworkTables.MOVING) > 0 || dueAtOnce(state) != null;
    }

    void forEach(Listener listener) {
        Jobs jobs = base.jobs();
        if (jobs.size(NetworkTables.MOVING) > 0) {
            fire(1, Trigger.RESUMPTION, 0, listener);
            return;
        }
        JobRecord due = dueAtOnce(base);
        if (due != null) {
            fire(1, PhaseDriver.isImpatient(due.mark()) ? Trigger.PATIENCE : Trigger.SERVICE, due.id(), listener);
            return;
        }
        for (int center : centers) {
            CompiledNode node = network.node(center);
            for (int replica = 0; replica < node.replicas() && !node.servesInBulk(); replica++) {
                int list = layout.serving(center) + replica;
                if (jobs.size(list) > 0) {
                    phaseEnds(
                            list,
                            base.rateOfEach(center, replica),
                            base.favourAt(center, replica),
                            Trigger.SERVICE,
                            listener);
                }
            }
            for (int line = layout.firstLine(center);
                    node.patience() != null && line < layout.firstLine(center + 1);
                    line++) {
                phaseEnds(line, 1, null, Trigger.PATIENCE, listener);
            }
        }
        for (ServerRecord server : base.servers) {
            serverPhasesEnd(server, listener);
        }
        if (layout.timeouts.length > 0) {
            base.forEachJob(job -> attemptPhasesEnd(job, listener));
        }
        for (int i = 0; i < arriving.length; i++) {
            double speed =
                    base.isDue(i) ? 0 : arriving[i].speedAt(base.inNetwork(arriving[i].jobClass()), base.jobsAt());
            fire(speed * gaps[i].rate()[baseGapPhase[i]], Trigger.ARRIVAL, i, listener);
        }
    }

    private void serverPhasesEnd(ServerRecord server, Listener listener) {
        Time time = server.time();
        if (time != null) {
            boolean serves = server.activity == ServerRecord.Activity.SERVING;
            double speed = serves ? server.speed() * base.rateOfEach(server.queue.index(), server.replica) : 1;
            fire(speed * driver.phasesOf(time).rate()[server.mark], Trigger.ACTIVITY, server.id, listener);
        }
        if (server.wears()) {
            fire(upPhases(server).rate()[server.wear], Trigger.WEAR, server.id, listener);
        }
    }

    private void attemptPhasesEnd(JobRecord job, Listener listener) {
        for (level = 0; level < job.depth; level++) {
            Attempt attempt = job.attempt(level);
            Time time = attempt.timeIn(layout);
            if (time != null) {
                fire(driver.phasesOf(time).rate()[attempt.mark], Trigger.ATTEMPT, job.id(), listener);
            }
        }
    }

    /**
     * Equal neighbours in a list lead to the same states, so one of them stands for all; but not if they have several
     * phases and their order counts, for then it matters which of them gets ahead.
     */
    private void phaseEnds(int list, double speed, double @Nullable [] favour, Trigger trigger, Listener listener) {
        Jobs jobs = base.jobs();
        for (JobRecord job = jobs.first(list); job != null; ) {
            int equal = 1;
            boolean runs = trigger == Trigger.SERVICE || PhaseDriver.isImpatient(job.mark());
            boolean alike = !runs || codec.isUnordered(list) || phasesOf(job).count() == 1;
            JobRecord after = jobs.next(job);
            for (; alike && after != null && after.isLike(job); after = jobs.next(after)) {
                equal++;
            }
            if (runs) {
                fire(
                        equal
                                * speed
                                * (favour == null ? 1 : favour[job.jobClass()])
                                * (trigger == Trigger.SERVICE ? driver.speedKept(job) : 1)
                                * phasesOf(job).rate()[PhaseDriver.phaseOf(job.mark(), phasesOf(job))],
                        trigger,
                        job.id(),
                        listener);
            }
            job = after;
        }
    }

    /** {@code who} is a job's or a server's id, or for an arrival an index into {@link #arriving}. */
    private void fire(double rate, Trigger trigger, int who, Listener listener) {
        if (rate == 0) {
            return;
        }
        firing = who;
        int subject = switch (trigger) {
            case ARRIVAL -> arriving[who].jobClass();
            case RESUMPTION -> 0;
            case SERVICE, PATIENCE -> base.jobs().get(who).node();
            case ACTIVITY, WEAR -> base.servers[who].queue.index();
            case ATTEMPT -> firingAttempt().timeout;
        };
        do {
            moved = false;
            stepping = null;
            System.arraycopy(baseGapPhase, 0, nextGapPhase, 0, nextGapPhase.length);
            sequences.beginEvent();
            driver.beginEvent();
            switch (trigger) {
                case RESUMPTION -> {
                    beginMove();
                    rules.resume();
                }
                case ARRIVAL -> endGapPhase(who);
                case SERVICE, PATIENCE -> endPhase(base.jobs().get(who));
                case ACTIVITY -> endActivityPhase(next.servers[who]);
                case WEAR -> endWearPhase(next.servers[who]);
                case ATTEMPT -> endAttemptPhase(who);
            }
            if (moved) {
                driver.fixSpeeds();
            }
            driver.endEvent(instantGoesOn);
            listener.transition(rate * replay.probability(), trigger, subject);
        } while (replay.advance());
    }

    private void endPhase(JobRecord job) {
        int mark = job.mark();
        int step = stepAfter(phasesOf(job), PhaseDriver.phaseOf(mark, phasesOf(job)));
        if (step >= 0) {
            stepping = job;
            nextMark = PhaseDriver.inPhase(mark, phasesOf(job), step);
            return;
        }
        if (step != Phases.OVER) {
            sequences.ended(job.node(), job.jobClass(), Phases.restartOf(step));
        }
        beginMove();
        JobRecord ending = next.jobs().get(job.id());
        PhaseDriver.mark(ending, 0);
        if (PhaseDriver.isImpatient(mark)) {
            rules.abandon(ending);
        } else {
            rules.complete(ending);
        }
    }

    private void endActivityPhase(ServerRecord server) {
        beginMove();
        server.mark = stepAfter(driver.phasesOf(Objects.requireNonNull(server.time())), server.mark);
        if (server.mark < 0) {
            rules.endActivity(server);
        }
    }

    private void endWearPhase(ServerRecord server) {
        beginMove();
        server.wear = stepAfter(upPhases(server), server.wear);
        if (server.wear < 0) {
            rules.breakDown(server);
        }
    }

    private void endAttemptPhase(int id) {
        beginMove();
        JobRecord job = next.jobs().get(id);
        Attempt attempt = job.attempt(level);
        attempt.mark = stepAfter(driver.phasesOf(Objects.requireNonNull(attempt.timeIn(layout))), attempt.mark);
        if (attempt.mark < 0) {
            rules.expire(job, attempt);
        }
    }

    private Phases upPhases(ServerRecord server) {
        return driver.phasesOf(Objects.requireNonNull(server.staff.breakdown()).up());
    }

    private void beginMove() {
        next.copyFrom(base);
        moved = true;
    }

    private void endGapPhase(int i) {
        int step = stepAfter(gaps[i], nextGapPhase[i]);
        if (step >= 0) {
            nextGapPhase[i] = step;
        } else {
            nextGapPhase[i] = step == Phases.OVER ? driver.firstPhase(gaps[i]) : Phases.restartOf(step);
            beginMove();
            rules.arrive(i);
        }
    }

    private int stepAfter(Phases phases, int phase) {
        if (phases.count() <= 1) {
            return Phases.OVER;
        }
        int[] steps = phases.steps()[phase];
        return steps[steps.length == 1 ? 0 : replay.choose(phases.chances()[phase], steps.length)];
    }

    private Phases phasesOf(JobRecord job) {
        return PhaseDriver.isImpatient(job.mark())
                ? driver.patience(job.node(), job.jobClass())
                : driver.service(job.node(), job.jobClass());
    }

    /** A job whose service or patience takes no time. */
    private @Nullable JobRecord dueAtOnce(State state) {
        Jobs jobs = state.jobs();
        for (int center : instantCenters) {
            for (int list = layout.serving(center); list < layout.serving(center + 1); list++) {
                for (JobRecord job = network.node(center).servesInBulk() ? null : jobs.first(list);
                        job != null;
                        job = jobs.next(job)) {
                    if (phasesOf(job).count() == 0) {
                        return job;
                    }
                }
            }
            for (int line = layout.firstLine(center); line < layout.firstLine(center + 1); line++) {
                for (JobRecord job = jobs.first(line); job != null; job = jobs.next(job)) {
                    if (PhaseDriver.isImpatient(job.mark()) && phasesOf(job).count() == 0) {
                        return job;
                    }
                }
            }
        }
        return null;
    }
}
