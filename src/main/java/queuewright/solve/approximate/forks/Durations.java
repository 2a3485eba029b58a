package queuewright.solve.approximate.forks;

import java.util.List;
import queuewright.network.CompiledNode;

/**
 * The mean and the variance of the time that a {@link Strand} takes, from the response times of its visits and its
 * waits at joins.
 */
final class Durations {
    private final Strands strands;
    private final boolean plain;
    private final double[] contentionFree;

    /** By visit: the part of its center's work that comes from the branches of its fork. */
    private final double[] ownShare;

    /** One run of a strand, and the part of its variance that it has in common with its siblings. */
    private record Run(Moments time, double common) {}

    /** With {@code plain}, branches are taken to be exponential and independent. */
    Durations(Strands strands, boolean plain) {
        this.strands = strands;
        this.plain = plain;
        contentionFree = strands.contentionFreeStays();
        ownShare = strands.forkShares();
    }

    /** A strand's time per cycle or arrival, its waits at joins included. */
    double total(Strand strand, double[] stays) {
        double total = 0;
        for (Strand.Visit visit : strand.visits) {
            total += visit.load().visits() * stays[visit.index()];
        }
        for (Strand.Fork fork : strand.forks) {
            total += fork.count() * untilJoin(fork, stays).time.mean();
        }
        return total;
    }

    /** What branches have in common does not spread them, so the wait beyond the slowest shrinks by √(1 − correlation). */
    private Run untilJoin(Strand.Fork fork, double[] stays) {
        List<Run> runs = fork.awaited().stream()
                .map(branch -> plain
                        ? new Run(Moments.exponential(total(branch, stays) / branch.runs), 0)
                        : ofRun(branch, stays))
                .toList();
        double slowest = 0;
        double weights = 0;
        double deviations = 0;
        double variances = 0;
        double together = 0;
        double apart = 0;
        for (Run run : runs) {
            // Sums over the pairs of branches, each weighted by its mean.
            double weight = run.time.mean();
            together += 2 * weight * Math.sqrt(run.common) * deviations;
            apart += weight * (variances + run.time.variance() * weights);
            weights += weight;
            deviations += weight * Math.sqrt(run.common);
            variances += weight * run.time.variance();
            slowest = Math.max(slowest, weight);
        }
        double correlation = apart > 0 ? Math.min(1, together / apart) : 0;
        Moments longest = Moments.ofLongest(runs.stream().map(Run::time).toList());
        double mean = slowest + Math.sqrt(1 - correlation) * (longest.mean() - slowest);
        return mean == 0
                ? new Run(longest, 0)
                : new Run(
                        new Moments(mean, longest.square() * Math.pow(mean / longest.mean(), 2)),
                        Math.pow(deviations / weights, 2));
    }

    /** A wait has the variance that Takács's formula gives it for gamma times. Shared servers stretch the service's too. */
    private Run ofRun(Strand strand, double[] stays) {
        double[] means = new double[strand.walk.places().size()];
        double[] squares = new double[means.length];
        double common = 0;
        for (Strand.Visit visit : strand.visits) {
            CompiledNode center = strands.center(visit);
            double stay = stays[visit.index()];
            double alone = Math.min(stay, contentionFree[visit.index()]);
            double wait = stay - alone;
            double scv = visit.load().time().scv();
            double tail = center.isSymmetric() ? 1 + scv : 2 * (1 + 2 * scv) / 3;
            double ofWait = wait * (wait + tail * alone / Math.sqrt(center.serverCount()));
            means[visit.place()] = stay;
            squares[visit.place()] = stay * stay + scv * alone * alone + ofWait;
            // Further down a branch, only a part of the variability is still that of the fork's arrivals.
            double alike = ownShare[visit.index()] / (visit.place() == 0 ? 1 : 1 + scv);
            common += wait == 0
                    ? 0
                    : visit.load().visits() / strand.runs * ofWait * alike * correlation(scv, wait / stay);
        }
        for (Strand.Fork fork : strand.forks) {
            Run inner = untilJoin(fork, stays);
            means[fork.place()] = inner.time.mean();
            squares[fork.place()] = inner.time.square();
            common += fork.count() / strand.runs * inner.common;
        }
        Moments time = new Moments(strand.walk.mean(means), strand.walk.secondMoment(means, squares));
        return new Run(time, Math.min(common, time.variance()));
    }

    /**
     * Of the waits at two equal queues with the same arrivals, if they are this part of the stays. It is 1 for constant
     * times. For exponential ones it gives the exact wait at a join of two, 1 − ρ/4 times that of independent queues.
     */
    private static double correlation(double scv, double waiting) {
        double fromArrivals = 1 / (1 + scv);
        double light = fromArrivals * fromArrivals;
        double heavy = fromArrivals * (3 + fromArrivals) / 4;
        return light + (heavy - light) * waiting / (2 - waiting);
    }
}
