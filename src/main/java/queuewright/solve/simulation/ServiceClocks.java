package queuewright.solve.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import queuewright.dynamics.Job;
import queuewright.dynamics.Jobs;
import queuewright.dynamics.Layout;
import queuewright.dynamics.State;
import queuewright.network.CustomerClass;
import queuewright.network.Network;
import queuewright.network.Station;

/**
 * When each service ends, and each patience. At a center of fixed speed every job has its own timer, whose owner is the
 * job; a {@link SharedCenter} has one for all. A job's timer is for its patience until its service begins, and at a fixed speed its work is a time.
 */
final class ServiceClocks {
    /** A job whose patience ends as a server comes free is served. It still leaves before an arrival that is due then. */
    private static final double FORBEARANCE = 1 + ArrivalClocks.STRETCH / 2;

    private final Layout layout;
    private final Jobs jobs;
    private final Timers timers = new Timers();
    /** The shared centers' timers move at every event there, so they have a small tree of their own. */
    private final Timers centerTimers = new Timers();

    private final Chance chance;
    private final int classes;
    /** By center and class, where the class comes. */
    private final Service[] services;

    private final SharedCenter[] shared;
    /** As indexes, since storing a reference costs the garbage collector's barrier. */
    private final int[] stale;

    private int staleCount;

    ServiceClocks(State state, Chance chance) {
        this.layout = state.layout();
        this.jobs = state.jobs();
        this.chance = chance;
        Network network = layout.network();
        classes = network.classes().size();
        Map<Integer, SharedCenter> sharing = new LinkedHashMap<>();
        List<List<SharedCenter>> readers = Stream.<List<SharedCenter>>generate(ArrayList::new)
                .limit(network.stations().size())
                .toList();
        for (Station center : network.centers()) {
            if (!center.hasFixedSpeed() || center.discipline().shares()) {
                SharedCenter made = new SharedCenter(center, state, centerTimers, sharing.size());
                sharing.put(center.index(), made);
                if (!center.hasFixedSpeed()) {
                    readers.get(center.index()).add(made);
                }
                Arrays.stream(center.speed().reads())
                        .forEach(other -> readers.get(other).add(made));
            }
        }
        shared = sharing.values().toArray(SharedCenter[]::new);
        stale = new int[shared.length];
        services = new Service[readers.size() * classes];
        for (Station center : network.centers()) {
            int k = center.index();
            for (CustomerClass visitor : network.classesAt(k)) {
                int r = visitor.index();
                services[k * classes + r] = new Service(
                        network,
                        center,
                        r,
                        chance.service(k, r),
                        sharing.get(k),
                        readers.get(k).toArray(SharedCenter[]::new));
            }
        }
    }

    void enter(Job job, double now) {
        Service service = serviceOf(job);
        job.work = service.time.draw();
        if (service.impatient) {
            job.timer = timers.add(job.id(), Math.nextUp(now + chance.patience(job.station()) * FORBEARANCE));
        }
        countJob(service, 1, now);
    }

    Service leave(Job job, double now) {
        Service service = serviceOf(job);
        countJob(service, -1, now);
        return service;
    }

    double remainingWork(Job job, double now) {
        if (job.list() != layout.serving(job.station())) {
            return job.work;
        }
        Service service = serviceOf(job);
        if (service.clock == null) {
            return timers.timeOf(job.timer) - now;
        }
        service.clock.advanceTo(now);
        return service.clock.remaining(job.timer);
    }

    void start(Job job, double now) {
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
    }

    void preempt(Job job, double now) {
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
    Job takeOwn() {
        Job job = jobs.get(timers.next());
        timers.remove(job.timer);
        return job;
    }

    /** Likewise for {@link #nextSharedTime}. */
    Job takeShared(double now) {
        return shared[centerTimers.next()].finish(jobs, now);
    }

    /** Ends the service of a job whose time is up. False if it is its patience that has ended. */
    boolean finish(Job job, double now) {
        Service service = serviceOf(job);
        if (service.impatient && job.list() != layout.serving(job.station())) {
            return false;
        }
        countBusy(service, -1, now);
        return true;
    }

    /** Gives the shared centers their new rates, once an instant is over. */
    void refresh(double now) {
        while (staleCount > 0) {
            shared[stale[--staleCount]].refresh(now);
        }
    }

    /** Adds the jobs, busy times and departures up to {@code now}. */
    void addCounts(double[] counts, Counters counters, double now) {
        for (int i = 0; i < services.length; i++) {
            if (services[i] != null) {
                services[i].addCounts(counts, counters.cell(i / classes, i % classes), now);
            }
        }
    }

    /** Makes {@code now} time zero, and forgets the counts. */
    void rebase(double now) {
        Arrays.stream(services).filter(Objects::nonNull).forEach(Service::forgetCounts);
        timers.rebase(now);
        centerTimers.rebase(now);
        Arrays.stream(shared).forEach(center -> center.rebase(now));
    }

    private Service serviceOf(Job job) {
        return services[job.cell()];
    }

    private void countJob(Service service, int change, double now) {
        service.countJob(change, now);
        for (SharedCenter reader : service.readers) {
            markStale(reader);
        }
    }

    private void countBusy(Service service, int change, double now) {
        service.countBusy(change, now);
        if (service.center != null) {
            markStale(service.center);
        }
    }

    private void markStale(SharedCenter center) {
        if (!center.stale) {
            center.stale = true;
            stale[staleCount++] = center.index;
        }
    }
}
