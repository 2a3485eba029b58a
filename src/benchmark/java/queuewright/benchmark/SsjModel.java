package queuewright.benchmark;

import java.util.ArrayDeque;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import umontreal.ssj.rng.MRG32k3a;
import umontreal.ssj.rng.RandomStream;
import umontreal.ssj.simevents.Accumulate;
import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.Simulator;
import umontreal.ssj.simevents.eventlist.EventList;
import umontreal.ssj.stat.Tally;

/** What the SSJ models are made of. Events are reused, and each center keeps the usual statistics. */
class SsjModel {
    final Simulator simulator;
    final RandomStream stream = new MRG32k3a();
    final Tally response = new Tally();
    private long left;

    SsjModel(EventList events, long completions) {
        simulator = new Simulator(events);
        simulator.init();
        left = completions;
    }

    final void completed() {
        if (--left == 0) {
            simulator.stop();
        }
    }

    /** A job, which is also the event that ends its thinking. */
    final class Job extends Event {
        final int jobClass;
        double born;
        double arrived;
        double finishTag;
        Consumer<Job> afterThinking;

        Job(int jobClass) {
            super(simulator);
            this.jobClass = jobClass;
        }

        @Override
        public void actions() {
            completed();
            born = sim.time();
            afterThinking.accept(this);
        }
    }

    /** A center with one event, its next departure. */
    abstract class Center extends Event {
        final Accumulate jobs = new Accumulate(simulator);
        final Accumulate busy = new Accumulate(simulator);
        final Tally stay = new Tally();
        final ToDoubleFunction<Job> service;
        Consumer<Job> onward;

        Center(ToDoubleFunction<Job> service) {
            super(simulator);
            this.service = service;
        }

        final void depart(Job job, int remaining) {
            jobs.update(remaining);
            if (remaining == 0) {
                busy.update(0);
            }
            stay.add(sim.time() - job.arrived);
            completed();
            onward.accept(job);
        }
    }

    final class Fcfs extends Center {
        private final ArrayDeque<Job> line = new ArrayDeque<>();

        Fcfs(ToDoubleFunction<Job> service) {
            super(service);
        }

        void enter(Job job) {
            job.arrived = sim.time();
            line.add(job);
            jobs.update(line.size());
            if (line.size() == 1) {
                busy.update(1);
                schedule(service.applyAsDouble(job));
            }
        }

        @Override
        public void actions() {
            Job job = line.remove();
            if (!line.isEmpty()) {
                schedule(service.applyAsDouble(line.element()));
            }
            depart(job, line.size());
        }
    }

    /** Processor sharing in virtual time. */
    final class Sharing extends Center {
        private final PriorityQueue<Job> present =
                new PriorityQueue<>((a, b) -> Double.compare(a.finishTag, b.finishTag));
        private double virtual;
        private double updated;

        Sharing(ToDoubleFunction<Job> service) {
            super(service);
        }

        void enter(Job job) {
            if (present.isEmpty()) {
                busy.update(1);
            } else {
                virtual += (sim.time() - updated) / present.size();
                cancel();
            }
            job.arrived = sim.time();
            job.finishTag = virtual + service.applyAsDouble(job);
            present.add(job);
            jobs.update(present.size());
            scheduleDeparture();
        }

        @Override
        public void actions() {
            Job job = present.remove();
            virtual = job.finishTag;
            if (!present.isEmpty()) {
                scheduleDeparture();
            }
            depart(job, present.size());
        }

        private void scheduleDeparture() {
            updated = sim.time();
            schedule(Math.max(0, present.element().finishTag - virtual) * present.size());
        }
    }
}
