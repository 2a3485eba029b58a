package queuewright.solve.approximate.forks;

import java.util.ArrayList;
import java.util.List;

/**
 * The mean and the variance of the time that a {@link Strand} takes, from the response times of its visits and its
 * waits at joins.
 */
final class Durations {
    /** Nelson and Tantawi: two M/M/1 branches wait for each other 1 − ρ/4 times as long as independent ones would. */
    private static final double CORRELATION = 0.25;

    private final Strands strands;
    private final boolean plain;
    private final double[] contentionFree;

    /** With {@code plain}, branches are taken to be exponential and independent. */
    Durations(Strands strands, boolean plain) {
        this.strands = strands;
        this.plain = plain;
        contentionFree = strands.contentionFreeStays();
    }

    /** A strand's time per cycle or arrival, its waits at joins included. */
    double total(Strand strand, double[] stays) {
        double total = 0;
        for (Strand.Visit visit : strand.visits) {
            total += visit.load().visits() * stays[visit.index()];
        }
        for (Strand.Fork fork : strand.forks) {
            total += fork.count() * untilJoin(fork, stays).mean();
        }
        return total;
    }

    private Moments untilJoin(Strand.Fork fork, double[] stays) {
        List<Moments> branches = new ArrayList<>();
        double slowest = 0;
        double queueing = 0;
        for (Strand branch : fork.awaited()) {
            Moments run = plain ? Moments.exponential(total(branch, stays) / branch.runs) : ofRun(branch, stays);
            branches.add(run);
            slowest = Math.max(slowest, run.mean());
            double time = branch.timeAtCenters(stays);
            queueing += plain || time == 0 ? 0 : Math.max(0, 1 - branch.timeAtCenters(contentionFree) / time);
        }
        Moments longest = Moments.ofLongest(branches);
        double mean = longest.mean() - CORRELATION * queueing / branches.size() * (longest.mean() - slowest);
        return mean == 0 ? longest : new Moments(mean, longest.square() * Math.pow(mean / longest.mean(), 2));
    }

    /** Queueing adds to the variance what it adds at an M/M/1 queue, whose stay is exponential. */
    private Moments ofRun(Strand strand, double[] stays) {
        double[] means = new double[strand.walk.places().size()];
        double[] squares = new double[means.length];
        for (Strand.Visit visit : strand.visits) {
            double stay = stays[visit.index()];
            double alone = Math.min(stay, contentionFree[visit.index()]);
            double variation = visit.load().time().scv();
            double stretched = strands.center(visit).isSymmetric() ? stay : alone;
            means[visit.place()] = stay;
            squares[visit.place()] = 2 * stay * stay + (variation - 1) * alone * stretched;
        }
        for (Strand.Fork fork : strand.forks) {
            Moments wait = untilJoin(fork, stays);
            means[fork.place()] = wait.mean();
            squares[fork.place()] = wait.square();
        }
        return new Moments(strand.walk.mean(means), strand.walk.secondMoment(means, squares));
    }
}
