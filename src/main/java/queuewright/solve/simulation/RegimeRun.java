package queuewright.solve.simulation;

import java.util.Arrays;
import java.util.function.IntFunction;
import queuewright.network.rules.State;
import queuewright.numerics.Vectors;
import queuewright.solve.Progress;
import queuewright.solve.simulation.replication.Counters;
import queuewright.solve.simulation.replication.Replication;
import queuewright.solve.simulation.replication.Run;

/**
 * A run that is kept in one of two regimes, to estimate that regime's means. The counts of an excursion away from the
 * regime's backlog are kept only once the run has come back. If it reaches the other regime's backlog first, they are
 * dropped and a new run begins.
 */
final class RegimeRun implements Run {
    /** An excursion that has lasted for so many cycles or response times is part of the regime. */
    private static final int LONGEST_EXCURSION = 100;

    private static final int SHORTEST_STRETCH = 512;

    private final FeedbackCenter congestion;
    private final IntFunction<Replication> starts;
    private final double own;
    private final double other;

    /** 1 if the other regime has more jobs, and −1 if it has fewer. */
    private final int towards;

    private final int shortest;
    private final double longest;
    private final double[] heldBack;
    private Replication run;
    private int inStretch;
    private long sinceCounted;
    private int exits;
    private double farthest = Double.NEGATIVE_INFINITY;
    private double farthestOfExcursion = Double.NEGATIVE_INFINITY;
    private double squares;
    private double squaresOfExcursion;
    private long counted;

    /**
     * Between two levels.
     *
     * @param starts gives the first run, the second and so on
     * @param pace the events of a cycle or response time
     */
    RegimeRun(
            FeedbackCenter congestion,
            IntFunction<Replication> starts,
            double own,
            double other,
            double pace,
            Counters counters) {
        this.congestion = congestion;
        this.starts = starts;
        this.own = own;
        this.other = other;
        towards = other > own ? 1 : -1;
        shortest = Math.max(SHORTEST_STRETCH, counters.usualSize());
        longest = Math.max(shortest, LONGEST_EXCURSION * pace);
        heldBack = new double[counters.size()];
        run = starts.apply(0);
    }

    @Override
    public void run(long completions, double[] sum, Progress progress) {
        long left = completions;
        long others = Replication.OTHER_EVENTS_PER_COMPLETION * (completions + 16);
        while (left > 0 && others > 0 && !run.isHalted()) {
            if (!run.step()) {
                others--;
                continue;
            }
            left--;
            inStretch++;
            sinceCounted++;
            double away = towards * (congestion.level(run.state()) - own);
            farthestOfExcursion = Math.max(farthestOfExcursion, away);
            squaresOfExcursion += away * away;
            if (away >= towards * (other - own)) {
                run = starts.apply(++exits);
                forgetExcursion();
            } else if (sinceCounted >= (away <= 0 ? shortest : longest)) {
                run.endStretch(inStretch, heldBack);
                Vectors.add(sum, heldBack, 1);
                farthest = Math.max(farthest, farthestOfExcursion);
                squares += squaresOfExcursion;
                counted += sinceCounted;
                forgetExcursion();
                progress.checkCancelled();
            } else if (inStretch >= run.stretchLength()) {
                run.endStretch(inStretch, heldBack);
                inStretch = 0;
                progress.checkCancelled();
            }
        }
    }

    private void forgetExcursion() {
        Arrays.fill(heldBack, 0);
        inStretch = 0;
        sinceCounted = 0;
        squaresOfExcursion = 0;
        farthestOfExcursion = Double.NEGATIVE_INFINITY;
    }

    @Override
    public State state() {
        return run.state();
    }

    @Override
    public boolean isHalted() {
        return run.isHalted();
    }

    /** How often it has left the regime. */
    int exits() {
        return exits;
    }

    /** The root mean square of the distance from its level. */
    double spread() {
        return counted == 0 ? 0 : Math.sqrt(squares / (double) counted);
    }

    /** The level nearest to the other regime from which it has come back. */
    double farthest() {
        return own + towards * Math.max(0, farthest);
    }
}
