package queuewright.solve.simulation.replication;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;
import queuewright.model.expr.Formula;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.rules.JobRecord;
import queuewright.network.rules.Jobs;
import queuewright.network.rules.NetworkTables;
import queuewright.network.rules.ServerRecord;
import queuewright.network.rules.State;
import queuewright.numerics.Timers;

/**
 * When each service ends, and each patience. At a center of fixed speed every job has its own timer, whose owner is the
 * job; a {@link VariableRateCenter} has one for all. A job's timer is for its patience until its service begins, and at a fixed speed its work is a time.
 */
final class ServiceClocks {
    /** A job whose patience ends as a server comes free is served. It still leaves before an arrival that is due then. */
    static final double TIE_BREAK = 1 + ArrivalClocks.STRETCH / 2;

    /** The mark of a job whose work has been divided by the speed that it keeps. */
    private static final int SPEED_FIXED = 1;

    private final NetworkTables layout;
    private final Jobs jobs;
    private final int[] jobsAt;
    private final Timers timers = new Timers();
    /** The shared centers' timers move at every event there, so they have a small tree of their own. Servers and attempts have theirs in it too, with owners below 0. */
    final Timers centerTimers = new Timers();

    private final RandomStreams chance;
    private final int classes;
    /** By center and class, where the class comes. */
    private final Service[] services;

    private final VariableRateCenter[] shared;
    /** As indexes, since storing a reference costs the garbage collector's barrier. */
    private final int[] stale;

    /** Null unless jobs are routed by them. */
    private final @Nullable LastTimes lastTimes;

    /** The jobs whose services have begun at this instant, and which are to keep the speed that it ends with. */
    private final List<JobRecord> awaitingSpeed = new ArrayList<>();

    private int staleCount;
    private boolean starting;

    ServiceClocks(State state, RandomStreams chance) {
        this.layout = state.layout();
        this.jobs = state.jobs();
        this.jobsAt = state.jobsAt();
        this.chance = chance;
        Network network = layout.network();
        classes = network.classes().size();
        lastTimes = network.has(Feature.ROUTING_BY_TIMES) ? new LastTimes(layout) : null;
        List<VariableRateCenter> all = new ArrayList<>();
        Map<Integer, List<VariableRateCenter>> sharing = new HashMap<>();
        List<List<VariableRateCenter>> readers = Stream.<List<VariableRateCenter>>generate(ArrayList::new)
                .limit(network.nodes().size())
                .toList();
        for (CompiledNode center : network.centers()) {
            boolean varies = !center.speed().isConstant() && !center.speedAtStart();
            int clocks =
                    center.discipline().shares() || center.balancing().ownSpeed() ? center.replicas() : varies ? 1 : 0;
            for (int line = 0; line < clocks; line++) {
                VariableRateCenter made = new VariableRateCenter(center, line, state, centerTimers, all.size());
                all.add(made);
                sharing.computeIfAbsent(center.index(), absent -> new ArrayList<>())
                        .add(made);
                if (varies && !center.balancing().ownSpeed()) {
                    readers.get(center.index()).add(made);
                }
                Arrays.stream(center.speed().reads())
                        .forEach(other -> readers.get(other).add(made));
            }
        }
        shared = all.toArray(VariableRateCenter[]::new);
        stale = new int[shared.length];
        services = new Service[readers.size() * classes];
        for (CompiledNode center : network.centers()) {
            int k = center.index();
            List<VariableRateCenter> own = sharing.getOrDefault(k, List.of());
            VariableRateCenter[] reading = readers.get(k).toArray(VariableRateCenter[]::new);
            for (CompiledClass visitor : network.classesAt(k)) {
                int r = visitor.index();
                Service[] byLine = new Service[Math.max(1, own.size())];
                Arrays.setAll(
                        byLine,
                        line -> new Service(
                                network,
                                center,
                                r,
                                chance.service(k * classes + r),
                                own.isEmpty() ? null : own.get(line),
                                center.balancing().ownSpeed() ? ArrayUtils.add(reading, own.get(line)) : reading));
                byLine[0].byLine = byLine.length > 1 ? byLine : null;
                services[k * classes + r] = byLine[0];
            }
        }
    }

    /** Until it is turned off, jobs enter at a random point of their time, so that equal times do not stay in step. */
    void setStarting(boolean on) {
        starting = on;
    }

    void enter(JobRecord job, double now) {
        Service service = serviceOf(job);
        job.work = service.time.draw();
        if (starting && !layout.network().node(job.node()).time(job.jobClass()).isMemoryless()) {
            job.work *= chance.fraction();
        }
        if (service.keepsSpeed) {
            job.setMark(0);
        }
        if (lastTimes != null) {
            lastTimes.entered(job, now);
        }
        if (service.impatient) {
            job.timer = timers.add(job.id(), Math.nextUp(now + chance.patience(job.cell()) * TIE_BREAK));
        }
        countJob(service, 1, now);
    }

    Service leave(JobRecord job, double now) {
        Service service = serviceOf(job);
        countJob(service, -1, now);
        return service;
    }

    double remainingWork(JobRecord job, double now) {
        if (!isInService(job) || layout.network().node(job.node()).servesInBulk()) {
            return job.work;
        }
        Service service = serviceOf(job);
        if (service.clock == null) {
            return timers.timeOf(job.timer) - now;
        }
        service.clock.advanceTo(now);
        return service.clock.remaining(job.timer);
    }

    /** A shared clock counts work, and any other time. */
    double remainingTime(JobRecord job, double now) {
        CompiledNode center = layout.network().node(job.node());
        boolean scaled = serviceOf(job).clock != null && center.speed().isConstant();
        return remainingWork(job, now) / (scaled ? center.speedOfServer(1, Formula.NO_JOBS) : 1);
    }

    /** Stops the patience of a job in line. */
    void recall(JobRecord job) {
        if (serviceOf(job).impatient && job.timer != Timers.NONE) {
            timers.remove(job.timer);
        }
        job.timer = Timers.NONE;
    }

    /** A job joins a bulk (+1) or leaves it (−1). Its server has the clock. */
    void changeBulk(JobRecord job, int change, double now) {
        recall(job);
        if (lastTimes != null && change > 0) {
            lastTimes.started(job, now);
        } else if (lastTimes != null) {
            lastTimes.finished(job, now);
        }
    }

    /** Where jobs share a server, their rate follows what it does. */
    void activityChanged(ServerRecord server) {
        for (int r = 0; r < classes && server.queue.discipline().shares(); r++) {
            Service first = services[server.queue.index() * classes + r];
            if (first != null) {
                markStale(Objects.requireNonNull((first.byLine == null ? first : first.byLine[server.replica]).center));
            }
        }
    }

    boolean isStarting() {
        return starting;
    }

    private boolean isInService(JobRecord job) {
        return job.list() == layout.serving(job.node()) + job.replica;
    }

    void start(JobRecord job, double now) {
        Service service = serviceOf(job);
        if (service.impatient && job.timer != Timers.NONE) {
            timers.remove(job.timer);
        }
        if (service.clock == null) {
            job.timer = timers.add(job.id(), now + job.work);
        } else {
            service.clock.advanceTo(now);
            job.timer = service.clock.add(job.id(), job.work);
        }
        countBusy(service, 1, now);
        if (service.keepsSpeed && job.mark() != SPEED_FIXED) {
            awaitingSpeed.add(job);
        }
        if (lastTimes != null) {
            lastTimes.started(job, now);
        }
    }

    void preempt(JobRecord job, double now) {
        job.work = remainingWork(job, now);
        Service service = serviceOf(job);
        if (service.clock == null) {
            timers.remove(job.timer);
        } else {
            service.clock.remove(job.timer);
        }
        job.timer = Timers.NONE;
        countBusy(service, -1, now);
    }

    /** When the next of the jobs' own timers is due. */
    double nextOwnTime() {
        return timers.nextTime();
    }

    /** When the next service at a shared center ends. */
    double nextSharedTime() {
        return centerTimers.nextTime();
    }

    /** Stops the timer that is due at {@link #nextOwnTime}, and returns its job. */
    JobRecord takeOwn() {
        JobRecord job = jobs.get(timers.next());
        timers.remove(job.timer);
        return job;
    }

    /** Likewise for {@link #nextSharedTime}, if that is a center's. Null if only its rates change. */
    @Nullable
    JobRecord takeShared(double now) {
        VariableRateCenter center = shared[centerTimers.next()];
        markStale(center);
        return center.finish(jobs, now);
    }

    /** Ends the service of a job whose time is up. False if it is its patience that has ended. */
    boolean finish(JobRecord job, double now) {
        Service service = serviceOf(job);
        if (service.impatient && !isInService(job)) {
            return false;
        }
        countBusy(service, -1, now);
        if (lastTimes != null) {
            lastTimes.finished(job, now);
        }
        return true;
    }

    /** Serves a job anew whose service has just ended. */
    void restart(JobRecord job, double now) {
        job.work = serviceOf(job).time.draw();
        job.timer = Timers.NONE;
        job.setMark(0);
        start(job, now);
    }

    double lastTime(int serving, int jobClass, boolean inService) {
        return Objects.requireNonNull(lastTimes).of(serving, jobClass, inService);
    }

    /** Gives the new services the speeds that they keep, and the shared centers their new rates, once an instant is over. */
    void refresh(double now) {
        while (!awaitingSpeed.isEmpty()) {
            fixSpeed(awaitingSpeed.remove(awaitingSpeed.size() - 1), now);
        }
        while (staleCount > 0) {
            shared[stale[--staleCount]].refresh(now);
        }
    }

    void clockChanged() {
        for (VariableRateCenter center : shared) {
            center.clockChanged();
            markStale(center);
        }
    }

    /** Adds the jobs, busy times and departures up to {@code now}. */
    void addCounts(double[] counts, Counters counters, double now) {
        for (int i = 0; i < services.length; i++) {
            for (Service service : linesOf(services[i])) {
                service.addCounts(counts, counters.cell(i / classes, i % classes), now);
            }
            if (services[i] != null) {
                services[i].time.addCounts(counts, counters.cell(i / classes, i % classes));
            }
        }
    }

    /** Makes {@code now} time zero, and forgets the counts. */
    void rebase(double now) {
        Arrays.stream(services).flatMap(first -> linesOf(first).stream()).forEach(Service::forgetCounts);
        timers.rebase(now);
        centerTimers.rebase(now);
        if (lastTimes != null) {
            lastTimes.rebase(now);
        }
        Arrays.stream(shared).forEach(center -> center.rebase(now));
    }

    /** A job that was preempted at once gets its speed when it resumes. */
    private void fixSpeed(JobRecord job, double now) {
        int k = job.node();
        if (isInService(job) && job.mark() != SPEED_FIXED) {
            double time = job.work / layout.network().node(k).speedToKeep(jobsAt[k], jobsAt);
            preempt(job, now);
            job.work = time;
            job.setMark(SPEED_FIXED);
            start(job, now);
        }
    }

    private Service serviceOf(JobRecord job) {
        Service first = services[job.cell()];
        return first.byLine == null ? first : first.byLine[job.replica];
    }

    private static List<Service> linesOf(@Nullable Service first) {
        return first == null ? List.of() : first.byLine == null ? List.of(first) : Arrays.asList(first.byLine);
    }

    private void countJob(Service service, int change, double now) {
        service.countJob(change, now);
        for (VariableRateCenter reader : service.readers) {
            markStale(reader);
        }
    }

    private void countBusy(Service service, int change, double now) {
        service.countBusy(change, now);
        if (service.center != null) {
            markStale(service.center);
        }
    }

    private void markStale(VariableRateCenter center) {
        if (!center.stale) {
            center.stale = true;
            stale[staleCount++] = center.index;
        }
    }
}
