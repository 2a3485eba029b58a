package queuewright.solve.exact.queue;

import java.util.EnumMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import queuewright.model.Discipline;
import queuewright.network.CompiledNode;
import queuewright.solve.exact.queue.distribution.TimeDistribution;
import queuewright.solve.measure.Measure;

/**
 * A queue whose number of jobs is a birth-death process, such as M/M/m/K. A symmetric queue, or one with a server for
 * every job, has the same long-run distribution whatever its service times, and is solved here too.
 */
record BirthDeathQueue(SingleQueueModel layout, Rates rates, QueueLengthDistribution occupancy, QueueMeasures answer) {
    void fill() {
        CompiledNode queue = layout.queue();
        double admitted = occupancy.mean(rates::births, 0);
        double turnedAway = occupancy.mean(rates::turnedAway, 0);
        double queued = occupancy.mean(n -> Math.max(0, n - queue.servers()), 1);
        double abandoned = rates.impatience() * queued;
        double throughput = layout.keepsAllArrivals() ? layout.rate() : occupancy.mean(rates::services, 0);
        double jobs = occupancy.mean();
        double busy = occupancy.mean(queue::busyAt, 0);
        double waits = occupancy.mean(n -> rates.births(n) * findsServerBusy(queue, n), 0) / admitted;
        Map<Measure, Double> common = new EnumMap<>(Measure.class);
        if (layout.hasLine() || (layout.hasServerForAll() && !queue.isDelay())) {
            common.put(Measure.PROBABILITY_OF_WAITING, waits);
            if (queue.replicas() == 1) {
                // Directly, since jobs less busy servers loses the digits of a short wait.
                common.put(Measure.WAITING_TIME, queued / admitted);
            }
        }
        common.forEach(answer::ofQueue);
        for (QueueClass flow : layout.flows()) {
            double share = rates.share(flow);
            double work = share * flow.time().mean() / rates.meanTime();
            int r = flow.jobClass().index();
            answer.served(flow, share * throughput, work * jobs, work * busy);
            answer.means.turnedAway[queue.index()][r] = share * turnedAway;
            answer.means.abandoned[queue.index()][r] = share * abandoned;
            answer.means.chainDrops[flow.jobClass().chain()] = share * (turnedAway + abandoned);
            answer.means.chainLateDrops[flow.jobClass().chain()] = share * abandoned;
            common.forEach((measure, value) -> answer.ofClass(flow, measure, value));
            times(flow, waits);
        }
        answer.ofQueue(Measure.JOBS_VARIANCE, occupancy.variance());
        answer.distribution(queue, occupancy.probabilities());
        thinking(throughput);
    }

    static double findsServerBusy(CompiledNode queue, int n) {
        return queue.replicas() > 1 ? queue.busyAt(n) : n >= queue.servers() ? 1 : 0;
    }

    private void thinking(double throughput) {
        CompiledNode terminals = layout.terminals();
        if (terminals != null) {
            int r = layout.flows().get(0).jobClass().index();
            answer.means.throughput[terminals.index()][r] = throughput;
            answer.means.jobs[terminals.index()][r] = occupancy.mean(n -> layout.capacity() - n, 0);
            double[] away = new double[layout.capacity() + 1];
            for (int n = 0; n <= occupancy.last(); n++) {
                away[layout.capacity() - n] = occupancy.listed()[n];
            }
            answer.distribution(terminals, away);
        }
    }

    /** Where the speed depends on later arrivals, or a time is not exponential, only the means are known. */
    private void times(QueueClass flow, double waits) {
        CompiledNode queue = layout.queue();
        boolean plain = queue.hasFixedSpeed() && layout.hasOneExponentialTime();
        if (layout.hasServerForAll()) {
            answer.times(
                    flow, TimeDistribution.NONE, queue.hasFixedSpeed() ? flow.service() : TimeDistribution.UNKNOWN);
        } else if (queue.speed().isConstant() && layout.hasOneExponentialTime() && layout.keepsAllArrivals()) {
            unlimited(flow, waits);
        } else if (plain && layout.discipline() == Discipline.FCFS) {
            WaitingStages stages = WaitingStages.seenByArrivals(layout, rates, occupancy, answer.progress());
            answer.times(flow, stages.waiting(), stages::begun, stages.response());
            int chain = flow.jobClass().chain();
            answer.means.chainFinishing[chain] = answer.means.chainThroughput[chain] * stages.meanResponse();
        } else {
            answer.times(flow, TimeDistribution.UNKNOWN, TimeDistribution.UNKNOWN);
        }
    }

    /** M/M/m, in which a job waits with Erlang's probability C. Each of separate lines is an M/M/1. */
    private void unlimited(QueueClass flow, double waits) {
        int servers = layout.queue().servers();
        double mu = 1 / flow.mean();
        double rho = layout.load() / layout.queue().serverCount();
        double drain = servers * mu * (1 - rho);
        switch (layout.discipline()) {
            case FCFS -> {
                TimeDistribution waiting = TimeDistribution.exponential(waits, drain);
                DoubleUnaryOperator survival = t -> {
                    double gap = Math.abs(mu - drain) * t;
                    double overlap = gap == 0 ? 1 : -Math.expm1(-gap) / gap;
                    return Math.exp(-mu * t) + waits * mu * t * overlap * Math.exp(-Math.min(mu, drain) * t);
                };
                answer.times(
                        flow, waiting, TimeDistribution.of(waiting.variance() + flow.variance(), survival, 1 / mu));
            }
            case LCFS, SIRO -> {
                double stretch = 1 / (1 - (layout.discipline() == Discipline.LCFS ? rho : rho / 2));
                double variance = waits * (2 * stretch - waits) / (drain * drain);
                answer.times(
                        flow,
                        TimeDistribution.ofVariance(variance),
                        TimeDistribution.ofVariance(variance + flow.variance()));
            }
            default -> {
                boolean shared = layout.discipline() == Discipline.PS && servers == 1;
                double variance = shared ? (2 + rho) / (2 - rho) / (drain * drain) : Double.NaN;
                answer.times(flow, TimeDistribution.UNKNOWN, TimeDistribution.ofVariance(variance));
            }
        }
    }
}
