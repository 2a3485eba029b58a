package queuewright.solve.simulation.replication;

import org.jspecify.annotations.Nullable;
import queuewright.network.Network;
import queuewright.network.rules.Attempt;
import queuewright.network.rules.Deadlock;
import queuewright.network.rules.Driver;
import queuewright.network.rules.JobRecord;
import queuewright.network.rules.Jobs;
import queuewright.network.rules.MoveObserver;
import queuewright.network.rules.Rules;
import queuewright.network.rules.ServerRecord;
import queuewright.network.rules.State;
import queuewright.solve.Progress;
import queuewright.solve.simulation.control.ControlPlan;
import queuewright.solve.simulation.control.Martingales;
import queuewright.solve.simulation.control.Noise;
import queuewright.solve.time.CohortCollector;

/** One independent run of a network: the event loop, driving the rules. */
public final class Replication implements Driver, Run {
    /** The jobs that one run may hold, for the sake of memory. */
    public static final int MOST_JOBS = 2_000_000;

    /** Between two such stretches the clock restarts at zero, and the run is checked. */
    public static final int STRETCH = 1 << 15;

    /** Arrivals that are all dropped complete nothing, and must not run for ever. */
    public static final int OTHER_EVENTS_PER_COMPLETION = 8;

    private final State state;
    private final Jobs jobs;
    private final Rules rules;
    private final RandomStreams chance;
    private final Counters counters;
    private final StatisticsCollector tally;
    private final ServiceClocks services;
    private final ArrivalClocks arrivals;
    private final ServerClocks servers;
    private final AttemptClocks attempts;
    private final @Nullable Martingales controls;
    /** Whether more than the usual measures are wanted. */
    private final boolean detailed;

    private final int stretch;
    private double now;
    private boolean begun;
    private boolean halted;
    private int stalled = State.NONE;

    /** The draws, as the controls see them. */
    private final class Watched implements Martingales.Clocks {
        @Override
        public Noise services(int cell) {
            return chance.service(cell).noise();
        }

        @Override
        public Noise gaps(int inflow) {
            return chance.gaps(inflow).noise();
        }

        @Override
        public double remainingDraw(JobRecord job) {
            return chance.service(job.cell()).unscaled(remainingWork(job));
        }

        @Override
        public double remainingGap(int inflow) {
            return arrivals.remainingGap(inflow, now);
        }
    }

    /** The state must be new. */
    public Replication(State state, Counters counters, long seed, int index) {
        Network network = state.layout().network();
        this.counters = counters;
        this.state = state;
        jobs = state.jobs();
        chance = new RandomStreams(network, seed, index);
        tally = new StatisticsCollector(network, counters);
        arrivals = new ArrivalClocks(network, state, chance);
        services = new ServiceClocks(state, chance);
        servers = new ServerClocks(state, services, chance, counters, tally);
        attempts = new AttemptClocks(state, services.centerTimers, chance, counters, tally);
        ControlPlan plan = counters.controls();
        controls = plan == null ? null : new Martingales(plan, state, new Watched());
        detailed = counters.isDetailed();
        rules = new Rules(state, this);
        stretch = Math.max(STRETCH, counters.usualSize());
    }

    @Override
    public State state() {
        return state;
    }

    @Override
    public boolean isHalted() {
        return halted;
    }

    @Override
    public void run(long completions, double[] sum, Progress progress) {
        begin();
        long left = completions;
        while (left > 0 && !halted) {
            progress.checkCancelled();
            int count = (int) Math.min(left, stretchLength());
            left -= count;
            endStretch(runStretch(count), sum);
        }
    }

    /** With the first jobs at random points of their times, as a long run needs. */
    public void begin() {
        begin(true);
    }

    /** From here to {@link #step} are the parts of a run that {@link SteppedRun} takes one at a time. */
    void begin(boolean scattered) {
        if (!begun) {
            begun = true;
            services.setStarting(scattered);
            rules.start();
            services.setStarting(false);
            arrivals.start();
            services.refresh(0);
        }
    }

    /** Until it is called with {@link State#NONE}, every service at this center begins again as it ends. */
    public void stall(int center) {
        stalled = center;
    }

    void setWitness(MoveObserver witness) {
        rules.setWitness(witness);
    }

    /** The completions of a stretch that begins now. */
    public int stretchLength() {
        return Math.max(stretch, jobs.count());
    }

    public void endStretch(int completions, double[] sum) {
        tally.count(Counters.EVENTS, completions);
        services.addCounts(sum, counters, now);
        services.rebase(now);
        arrivals.rebase(now);
        tally.drainInto(sum, now);
        if (controls != null) {
            controls.drainInto(sum, counters.size() - counters.controlCount());
        }
        now = 0;
        halted |= !Deadlock.in(state).isEmpty();
    }

    /** What {@link #endStretch} would add, found without changing a bit of the run. */
    double[] countsOfStretch() {
        double[] counts = tally.countsAt(now);
        services.addCounts(counts, counters, now);
        return counts;
    }

    /** From here to {@link #arrive} is what {@link TimedRuns} needs. Nothing may be due before this time. */
    void moveTo(double time) {
        now = time;
    }

    void follow(CohortCollector cohorts) {
        tally.follow(cohorts);
    }

    /** Takes up new speeds, rates and servers. */
    void clockChanged() {
        services.clockChanged();
        rules.resume();
        arrivals.clockChanged(now);
        endInstant();
    }

    void arrive(int inflow) {
        if (!state.isDue(inflow)) {
            rules.arrive(inflow);
            endInstant();
        }
    }

    /** The time since the stretch began. */
    double now() {
        return now;
    }

    /** The time of the next event, likewise; infinity if the run cannot go on. */
    double nextTime() {
        return jobs.count() > MOST_JOBS
                ? Double.POSITIVE_INFINITY
                : Math.min(Math.min(services.nextOwnTime(), services.nextSharedTime()), arrivals.nextTime());
    }

    /** Lets the event happen that is due at {@link #nextTime}, or halts if there is none. True if it completes a service. */
    public boolean step() {
        double own = services.nextOwnTime();
        double shared = services.nextSharedTime();
        double arrival = arrivals.nextTime();
        JobRecord job;
        if (jobs.count() > MOST_JOBS) {
            halted = true;
            return false;
        }
        if (arrival < own && arrival < shared) {
            now = arrival;
            arrivals.fire(rules, now);
            endInstant();
            return false;
        }
        if (shared < own) {
            now = shared;
            int owner = services.centerTimers.next();
            job = owner < 0 ? null : services.takeShared(now);
            if (job == null) {
                return fire(owner);
            }
        } else if (own < Double.POSITIVE_INFINITY) {
            now = own;
            job = services.takeOwn();
        } else {
            halted = true;
            return false;
        }
        boolean completes = services.finish(job, now);
        if (completes && job.node() == stalled) {
            services.restart(job, now);
        } else if (completes) {
            rules.complete(job);
        } else {
            rules.abandon(job);
        }
        endInstant();
        return completes;
    }

    /** An event that ends no job's own service or patience. True if it completes that of a bulk. */
    private boolean fire(int owner) {
        boolean completes = false;
        if (owner < 0 && AttemptClocks.owns(owner)) {
            attempts.fire(owner, rules);
        } else if (owner < 0) {
            completes = servers.fire(owner, rules);
        }
        endInstant();
        return completes;
    }

    private void endInstant() {
        services.refresh(now);
        arrivals.refresh(now);
    }

    private int runStretch(int completions) {
        int done = 0;
        long others = OTHER_EVENTS_PER_COMPLETION * (completions + 16L);
        while (done < completions && others > 0 && !halted) {
            int block = controls == null ? completions : controls.block();
            for (int end = Math.min(completions, done + block); done < end && others > 0 && !halted; ) {
                if (step()) {
                    done++;
                } else {
                    others--;
                }
            }
            if (controls != null) {
                controls.endBlock();
            }
        }
        return done;
    }

    @Override
    public int choose(double[] chances, int count) {
        return chance.choose(chances, count);
    }

    @Override
    public void routed(int cell, int branch) {
        if (controls != null) {
            controls.routed(cell, branch);
        }
    }

    @Override
    public int pick(int count) {
        return chance.pick(count);
    }

    @Override
    public double remainingWork(JobRecord job) {
        return services.remainingWork(job, now);
    }

    @Override
    public double remainingTime(JobRecord job) {
        return services.remainingTime(job, now);
    }

    @Override
    public double lastTime(int serving, int jobClass, boolean inService) {
        return services.lastTime(serving, jobClass, inService);
    }

    @Override
    public void entered(JobRecord job) {
        services.enter(job, now);
        tally.entered(job, now);
        if (detailed) {
            countLength(job.node(), 1);
        }
    }

    @Override
    public void started(JobRecord job) {
        services.start(job, now);
        if (job.unserved) {
            tally.waited(job, false, now);
        }
    }

    @Override
    public void preempted(JobRecord job) {
        services.preempt(job, now);
    }

    @Override
    public void left(JobRecord job, Exit exit) {
        Service service = services.leave(job, now);
        tally.left(job, exit, now);
        if (detailed) {
            countLength(job.node(), -1);
            tally.stayed(job, now);
        }
        if (exit != Exit.MOVED_ON) {
            leftInVain(job, exit);
            return;
        }
        service.departures++;
        if (service.endsCycle) {
            tally.passed(job, job.node(), now);
        }
    }

    private void countLength(int center, int change) {
        int length = state.jobsAt()[center];
        tally.lengthChanged(center, length - change, length, now);
    }

    private void leftInVain(JobRecord job, Exit exit) {
        int cell = counters.cell(job.node(), job.jobClass());
        if (exit == Exit.REPEATED) {
            tally.count(cell + Counters.REPEATS, 1);
            tally.count(cell + Counters.WASTED, state.busyTimeOfRepeat(job.node(), job.jobClass()));
        } else {
            tally.count(cell + Counters.ABANDONED, 1);
            if (job.unserved) {
                tally.waited(job, true, now);
            }
        }
    }

    @Override
    public void heldChanged(JobRecord job, int change) {
        if (state.layout().network().node(job.node()).isCenter() && job.server == State.NONE) {
            tally.change(counters.cell(job.node(), job.jobClass()) + Counters.HELD, change, now);
        }
        state.forEachAwaited(
                job, resource -> tally.change(counters.resource(resource) + Counters.HELD_UP, change, now));
    }

    @Override
    public void arrived(JobRecord job) {
        tally.arrived(job, now);
    }

    @Override
    public void ended(JobRecord job, Fate fate) {
        tally.ended(job, fate, now);
    }

    @Override
    public void turnedAway(int center, int jobClass) {
        tally.count(counters.cell(center, jobClass) + Counters.TURNED_AWAY, 1);
    }

    @Override
    public void forked(JobRecord job, int fork) {
        tally.passed(job, fork, now);
    }

    @Override
    public void unitsChanged(int resource, int steps) {
        tally.change(counters.resource(resource) + Counters.STEPS, steps, now);
        tally.change(counters.resource(resource) + Counters.HOLDERS, Integer.signum(steps), now);
    }

    @Override
    public void granted(int resource) {
        tally.count(counters.resource(resource) + Counters.GRANTS, 1);
    }

    @Override
    public void waitingChanged(int resource, int change) {
        tally.change(counters.resource(resource) + Counters.WAITING, change, now);
    }

    @Override
    public void withdrawn(int resource) {
        tally.count(counters.resource(resource) + Counters.WITHDRAWN, 1);
    }

    @Override
    public void recalled(JobRecord job) {
        services.recall(job);
    }

    @Override
    public void slowed(JobRecord job, double factor) {
        job.work *= factor;
    }

    @Override
    public void bulkChanged(JobRecord job, int change) {
        services.changeBulk(job, change, now);
        tally.change(counters.cell(job.node(), job.jobClass()) + Counters.IN_BULK, change, now);
        if (job.unserved) {
            tally.waited(job, false, now);
        }
    }

    @Override
    public void renewed(ServerRecord server) {
        servers.renew(server);
    }

    @Override
    public void activityChanged(ServerRecord server, int change) {
        servers.change(server, change, now);
    }

    @Override
    public void stageChanged(JobRecord job, Attempt attempt, int change) {
        attempts.change(job, attempt, change, now);
    }

    @Override
    public void expired(int timeout) {
        tally.count(counters.timeout(timeout) + Counters.EXPIRED, 1);
    }

    @Override
    public void orphaned(JobRecord orphan, JobRecord job) {
        attempts.adopt(job);
        tally.orphaned(orphan, job);
    }
}
