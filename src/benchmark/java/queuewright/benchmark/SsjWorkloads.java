package queuewright.benchmark;

import java.util.ArrayDeque;
import java.util.function.Consumer;
import queuewright.benchmark.SsjModel.Fcfs;
import queuewright.benchmark.SsjModel.Job;
import queuewright.benchmark.SsjModel.Sharing;
import umontreal.ssj.randvar.ExponentialGen;
import umontreal.ssj.randvar.LognormalGen;
import umontreal.ssj.simevents.Accumulate;
import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.eventlist.DoublyLinked;
import umontreal.ssj.simevents.eventlist.SplayTree;
import umontreal.ssj.stat.Tally;

/** The simulation workloads, written by hand on SSJ, each with the event list that is fastest for it. */
final class SsjWorkloads {
    private SsjWorkloads() {}

    /** Runs so many service completions, and returns the first class's mean response time. */
    static double run(String workload, long completions) {
        SsjModel model = switch (workload) {
            case "sim-mm1" -> tandem(1, 0.9, completions);
            case "sim-tandem" -> tandem(10, 0.8, completions);
            case "sim-memory" -> memory(completions);
            case "sim-ps" -> sharing(completions);
            default -> throw new IllegalArgumentException(workload);
        };
        model.simulator.start();
        return model.response.average();
    }

    private static SsjModel tandem(int queues, double arrivalRate, long completions) {
        SsjModel model = new SsjModel(new DoublyLinked(), completions);
        ExponentialGen gaps = new ExponentialGen(model.stream, arrivalRate);
        ExponentialGen service = new ExponentialGen(model.stream, 1);
        Consumer<Job> onward = job -> model.response.add(model.simulator.time() - job.born);
        for (int k = 0; k < queues; k++) {
            Fcfs queue = model.new Fcfs(job -> service.nextDouble());
            queue.onward = onward;
            onward = queue::enter;
        }
        Consumer<Job> first = onward;
        new Event(model.simulator) {
            @Override
            public void actions() {
                schedule(gaps.nextDouble());
                Job job = model.new Job(0);
                job.born = sim.time();
                first.accept(job);
            }
        }.schedule(gaps.nextDouble());
        return model;
    }

    private static SsjModel memory(long completions) {
        SsjModel model = new SsjModel(new SplayTree(), completions);
        ExponentialGen unit = new ExponentialGen(model.stream, 1);
        double[] think = {5, 10};
        double[] burst = {0.01, 0.1};
        double[] done = {0.1, 0.05};
        Tally[] responses = {model.response, new Tally()};
        Sharing cpu = model.new Sharing(job -> burst[job.jobClass] * unit.nextDouble());
        ArrayDeque<Job> waiting = new ArrayDeque<>();
        Accumulate held = new Accumulate(model.simulator);
        Accumulate waiters = new Accumulate(model.simulator);
        Fcfs[] disks = new Fcfs[4];
        cpu.onward = job -> disks[model.stream.nextInt(0, disks.length - 1)].enter(job);
        for (int k = 0; k < disks.length; k++) {
            disks[k] = model.new Fcfs(job -> 0.035 * unit.nextDouble());
            disks[k].onward = job -> {
                if (model.stream.nextDouble() >= done[job.jobClass]) {
                    cpu.enter(job);
                    return;
                }
                responses[job.jobClass].add(model.simulator.time() - job.born);
                job.schedule(think[job.jobClass] * unit.nextDouble());
                if (waiting.isEmpty()) {
                    held.update(held.getLastValue() - 1);
                } else {
                    cpu.enter(waiting.remove());
                    waiters.update(waiting.size());
                }
            };
        }
        for (int i = 0; i < 33; i++) {
            Job user = model.new Job(i < 30 ? 0 : 1);
            user.afterThinking = job -> {
                if (held.getLastValue() < 6) {
                    held.update(held.getLastValue() + 1);
                    cpu.enter(job);
                } else {
                    waiting.add(job);
                    waiters.update(waiting.size());
                }
            };
            user.schedule(think[user.jobClass] * unit.nextDouble());
        }
        return model;
    }

    private static SsjModel sharing(long completions) {
        SsjModel model = new SsjModel(new SplayTree(), completions);
        ExponentialGen think = new ExponentialGen(model.stream, 1.0 / 500);
        // A mean of 1 and a coefficient of variation of 2.
        LognormalGen service = new LognormalGen(model.stream, -Math.log(5) / 2, Math.sqrt(Math.log(5)));
        Sharing cpu = model.new Sharing(job -> service.nextDouble());
        cpu.onward = job -> {
            model.response.add(model.simulator.time() - job.born);
            job.schedule(think.nextDouble());
        };
        for (int i = 0; i < 1000; i++) {
            Job user = model.new Job(0);
            user.afterThinking = cpu::enter;
            user.schedule(think.nextDouble());
        }
        return model;
    }
}
