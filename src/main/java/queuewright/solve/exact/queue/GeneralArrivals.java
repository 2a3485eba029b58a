package queuewright.solve.exact.queue;

import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import queuewright.model.Discipline;
import queuewright.network.Time;
import queuewright.numerics.Roots;
import queuewright.solve.exact.queue.distribution.TimeDistribution;
import queuewright.solve.exact.queue.distribution.Transforms;
import queuewright.solve.measure.Measure;

/** G/M/1. An arrival finds a geometric number of jobs, whose ratio σ solves σ = A(μ(1 − σ)) for the gaps' transform. */
record GeneralArrivals(SingleQueueModel layout, QueueMeasures answer) {
    void fill() {
        QueueClass flow = layout.flows().get(0);
        Time gap = Objects.requireNonNull(flow.jobClass().arrivals()).gap();
        double rho = flow.load();
        // In units of the gap as written, whatever factor the arrival rate puts on it.
        double mu = 1 / (rho * gap.mean());
        DoubleUnaryOperator complement = Transforms.realComplement(gap).orElseThrow();
        // x = 1 − σ solves x = 1 − A(μx). Dividing by x removes the false root at σ = 1.
        double free = Roots.between(
                x -> (x > 0 ? Math.min(1, complement.applyAsDouble(mu * x)) / x : 1 / rho) - 1, 0, 1, 2e-16);
        double sigma = 1 - free;
        double drain = free / flow.mean();
        answer.served(flow, flow.rate(), rho / free, rho);
        answer.ofQueue(Measure.JOBS_VARIANCE, rho * (1 + sigma - rho) / (free * free));
        if (sigma < 1) {
            answer.distribution(
                    layout.queue(),
                    new QueueLengthDistribution(new double[] {1 - rho, rho * free}, sigma).probabilities());
        }
        if (layout.hasLine()) {
            answer.ofClass(flow, Measure.PROBABILITY_OF_WAITING, sigma);
        }
        if (layout.discipline() == Discipline.FCFS) {
            answer.times(flow, TimeDistribution.exponential(sigma, drain), TimeDistribution.exponential(1, drain));
        } else {
            answer.times(flow, TimeDistribution.UNKNOWN, TimeDistribution.UNKNOWN);
        }
    }
}
