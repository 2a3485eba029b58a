package queuewright.solve.queue;

import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import queuewright.model.Discipline;
import queuewright.network.Time;
import queuewright.solve.Measure;

/** G/M/1. An arrival finds a geometric number of jobs, whose ratio σ solves σ = A(μ(1 − σ)) for the gaps' transform. */
record GeneralArrivals(Layout layout, Answer answer) {
    void fill() {
        Flow flow = layout.flows().get(0);
        Time gap = Objects.requireNonNull(flow.jobClass().arrivals()).gap();
        double rho = flow.load();
        // In units of the gap as written, whatever factor the arrival rate puts on it.
        double free = findsFree(Transforms.realComplement(gap).orElseThrow(), 1 / (rho * gap.mean()));
        double sigma = 1 - free;
        double drain = free / flow.mean();
        answer.served(flow, flow.rate(), rho / free, rho);
        answer.ofQueue(Measure.JOBS_VARIANCE, rho * (1 + sigma - rho) / (free * free));
        if (sigma < 1) {
            answer.distribution(
                    layout.queue(), new Occupancy(new double[] {1 - rho, rho * free}, sigma).probabilities());
        }
        if (layout.hasLine()) {
            answer.ofClass(flow, Measure.PROBABILITY_OF_WAITING, sigma);
        }
        if (layout.discipline() == Discipline.FCFS) {
            answer.times(flow, Spread.exponential(sigma, drain), Spread.exponential(1, drain));
        } else {
            answer.times(flow, Spread.UNKNOWN, Spread.UNKNOWN);
        }
    }

    /** Bisects for x = 1 − σ in x = 1 − A(μx), which stays clear of the false root at σ = 1. */
    private static double findsFree(DoubleUnaryOperator complement, double mu) {
        double low = 0;
        double high = 1;
        for (double x = 0.5; x > low && x < high; x = (low + high) / 2) {
            if (complement.applyAsDouble(mu * x) > x) {
                low = x;
            } else {
                high = x;
            }
        }
        return high;
    }
}
