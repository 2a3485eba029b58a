package queuewright.solve.exact.queue;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import queuewright.model.Discipline;
import queuewright.numerics.Vectors;
import queuewright.solve.exact.queue.distribution.TimeDistribution;
import queuewright.solve.exact.queue.distribution.TimeLaws;
import queuewright.solve.measure.Measure;

/**
 * M/G/1 with any number of classes and batches, under every discipline that neither shares the server nor looks at
 * sizes. In order of arrival, the mean wait is Pollaczek and Khinchine's W = λ E[S²] / (2 (1 − ρ)); {@link DelayCycle}
 * has the other orders. A queue with separate lines is solved line by line.
 */
record GeneralService(SingleQueueModel layout, QueueMeasures answer) {
    /** The recursion is quadratic, and each term of a lognormal time is an integral. */
    private static final int MOST_ENTRIES = 2000;

    void fill() {
        Discipline discipline = layout.discipline();
        boolean batches = layout.hasBatches();
        boolean reordered = discipline != Discipline.FCFS && !discipline.usesPriorities();
        double waits = 0;
        SingleQueueModel line = layout.oneLine();
        for (QueueClass flow : line.flows()) {
            DelayCycle cycle = DelayCycle.of(flow, line);
            double rate = flow.rate() * layout.queue().replicas();
            answer.served(flow, rate, rate * (cycle.meanWait() + flow.mean()), flow.load());
            answer.ofClass(flow, Measure.WAITING_TIME, cycle.meanWait());
            if (layout.hasLine()) {
                answer.ofClass(flow, Measure.PROBABILITY_OF_WAITING, cycle.probabilityOfWaiting());
                waits += flow.rate() * cycle.probabilityOfWaiting();
            }
            if (batches && reordered) {
                answer.times(flow, TimeDistribution.UNKNOWN, TimeDistribution.UNKNOWN);
            } else if (discipline == Discipline.SIRO) {
                double square = Math.pow(cycle.meanWait(), 2);
                double variance =
                        (cycle.waiting(answer.progress()).variance() + square) / (1 - layout.load() / 2) - square;
                answer.times(
                        flow,
                        TimeDistribution.ofVariance(variance),
                        TimeDistribution.ofVariance(variance + flow.variance()));
            } else {
                answer.times(flow, cycle.waiting(answer.progress()), cycle.response(answer.progress()));
            }
        }
        if (layout.hasLine()) {
            answer.ofQueue(Measure.PROBABILITY_OF_WAITING, waits / line.rate());
        }
        if (layout.queue().replicas() == 1) {
            jobs(batches);
        }
    }

    private void jobs(boolean batches) {
        if (batches) {
            if (layout.flows().size() == 1 && layout.hasOneExponentialTime()) {
                exponentialBatches(layout.flows().get(0));
            }
        } else if (layout.hasOneExponentialTime() || layout.discipline() == Discipline.LCFS_PR) {
            exponentialBatches(layout.flows().get(0));
        } else if (!layout.discipline().usesPriorities()) {
            atDepartures();
        }
    }

    /** The jobs are a geometric sum of terms, each of which is a job's place in its batch. */
    private void exponentialBatches(QueueClass flow) {
        double rho = layout.load();
        double terms = rho / (1 - rho);
        answer.ofQueue(
                Measure.JOBS_VARIANCE,
                terms * (flow.varianceOfMatesAhead() + Math.pow(1 + flow.matesAhead(), 2) / (1 - rho)));
        int[] sizes = flow.batch().values();
        double[] p = new double[QueueMeasures.MOST_ENTRIES];
        p[0] = 1 - rho;
        double[] withinBatch = new double[sizes.length];
        double perBatch = rho / flow.batch().mean();
        int n = 1;
        for (double left = rho; left > QueueMeasures.LEFT_OUT && n < p.length; left -= p[n++]) {
            for (int i = 0; i < sizes.length; i++) {
                withinBatch[i] += p[n - 1] - (n > sizes[i] ? p[n - 1 - sizes[i]] : 0);
            }
            p[n] = Math.max(0, Vectors.dot(withinBatch, flow.batch().chances())) * perBatch;
        }
        answer.distribution(layout.queue(), Arrays.copyOf(p, n));
    }

    /** A departing job leaves those that came during its stay. Balancing the crossings of each level only adds. */
    private void atDepartures() {
        double rate = layout.rate();
        double rho = layout.load();
        double queued = rate * Vectors.sum(layout.flows(), QueueClass::squaredWork) / (2 * (1 - rho));
        double cubes = rate * rate * Vectors.sum(layout.flows(), QueueClass::cubedWork) / (3 * (1 - rho));
        answer.ofQueue(Measure.JOBS_VARIANCE, cubes + queued * queued + queued * (3 - 2 * rho) + rho * (1 - rho));
        List<IntToDoubleFunction> arrivals = layout.flows().stream()
                .map(flow -> TimeLaws.moreArrivals(flow.time(), rate / flow.speed()))
                .toList();
        double[] more = new double[MOST_ENTRIES];
        double[] p = new double[MOST_ENTRIES];
        p[0] = 1 - rho;
        int n = 1;
        for (double left = rho; left > QueueMeasures.LEFT_OUT && n < p.length; left -= p[n++]) {
            answer.progress().checkCancelled();
            int k = n - 1;
            more[k] = k > 0 && more[k - 1] < 1e-20
                    ? 0
                    : Vectors.sum(
                            layout.flows(),
                            flow -> flow.rate()
                                    / rate
                                    * arrivals.get(layout.flows().indexOf(flow)).applyAsDouble(k));
            double upward = p[0] * more[k];
            for (int i = 1; i < n; i++) {
                upward += p[i] * more[n - i];
            }
            p[n] = upward / (1 - more[0]);
        }
        answer.distribution(layout.queue(), Double.isNaN(p[n - 1]) ? new double[0] : Arrays.copyOf(p, n));
    }
}
