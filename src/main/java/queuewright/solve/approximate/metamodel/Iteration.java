package queuewright.solve.approximate.metamodel;

import java.util.function.IntFunction;
import queuewright.model.words.Numbers;
import queuewright.model.words.Words;
import queuewright.solve.Progress;
import queuewright.solve.Refusal;
import queuewright.solve.steps.RoundLog;

/**
 * Repeats "map to a simpler network, solve, map back" until the parameters of the mapping stand still. It damps an
 * iteration that swings, and refuses one that does not settle.
 *
 * @param method fit to start a sentence: "Marie's method"
 * @param unknowns what is iterated, in the plural: "service rates"
 * @param tolerance the largest relative change at which it stops
 * @param names of each unknown, for the table of rounds: "CPU", or "CPU,2" for its rate with two jobs
 */
public record Iteration(String method, String unknowns, double tolerance, int mostRounds, IntFunction<String> names) {
    private static final double[] UNTOLD = {};
    private static final double SHORTEST_STEP = 0.02;

    /** Steps longer than this part of the way are not worth the word "damped". */
    private static final double NEARLY_WHOLE = 0.6;

    /** A {@link Round} takes shorter steps whenever so many have brought no new least change. */
    private static final int PATIENCE = 12;

    /** One round as a function. */
    public interface Mapping {
        /** The parameters that follow from solving the simpler network with these, which it must not change. */
        double[] next(double[] parameters) throws Refusal;
    }

    /** One round of an iteration that keeps its own parameters. */
    public interface Round {
        /** Moves them {@code step} of the way to their new values, and returns the largest relative gap. */
        double advance(double step) throws Refusal;
    }

    public Iteration(String method, String unknowns, double tolerance, int mostRounds) {
        this(method, unknowns, tolerance, mostRounds, i -> String.valueOf(i + 1));
    }

    /** {@code others} is asked only if the rounds are shown. */
    public Iteration naming(IntFunction<String> others) {
        return new Iteration(method, unknowns, tolerance, mostRounds, others);
    }

    /**
     * Moves {@code parameters} to the fixed point. The last call of the mapping was with their final values, and each
     * value tried lies between earlier ones and their images, so limits that the mapping keeps hold throughout.
     */
    public Convergence settle(double[] parameters, Progress progress, Mapping mapping) throws Refusal {
        try (RoundLog log = progress.rounds(method, unknowns, names)) {

            double[] before = new double[parameters.length];
            double[] gaps = new double[parameters.length];
            double step = 1;
            boolean damped = false;
            double change = Double.NaN;
            for (int round = 1; round <= mostRounds; round++) {
                progress.checkCancelled();
                double[] next = mapping.next(parameters);
                change = 0;
                for (int i = 0; i < gaps.length; i++) {
                    gaps[i] = gap(parameters[i], next[i]);
                    change = Math.max(change, Math.abs(gaps[i]));
                }
                log.add(change, next);
                if (isLast(change, progress)) {
                    return new Convergence(round, damped);
                } else if (Double.isNaN(change)) {
                    throw failure(round, change);
                }
                step = round == 1 ? 1 : nextStep(step, before, gaps);
                damped |= step < NEARLY_WHOLE;
                for (int i = 0; i < gaps.length; i++) {
                    parameters[i] += step * (next[i] - parameters[i]);
                    before[i] = gaps[i];
                }
            }
            throw failure(mostRounds, change);
        }
    }

    /** Repeats a round until its gap is within the tolerance. */
    public Convergence repeat(Progress progress, Round each) throws Refusal {
        try (RoundLog log = progress.rounds(method, unknowns, names)) {

            double step = 1;
            double change = Double.NaN;
            double least = Double.POSITIVE_INFINITY;
            for (int round = 1, stalled = 0; round <= mostRounds; round++) {
                progress.checkCancelled();
                change = each.advance(step);
                log.add(change, UNTOLD);
                if (isLast(change, progress)) {
                    return new Convergence(round, step < 1);
                } else if (Double.isNaN(change)) {
                    throw failure(round, change);
                }
                stalled = change < 0.99 * least ? 0 : stalled + 1;
                least = Math.min(least, change);
                if (stalled == PATIENCE) {
                    step = Math.max(SHORTEST_STEP, step / 2);
                    stalled = 0;
                    least = change;
                }
            }
            throw failure(mostRounds, change);
        }
    }

    private boolean isLast(double change, Progress progress) {
        return change <= tolerance || (change > tolerance && progress.shouldWrapUp());
    }

    /** The way from one value to another, as a part of the larger. */
    public static double gap(double from, double to) {
        return from == to ? 0 : (to - from) / Math.max(Math.abs(from), Math.abs(to));
    }

    /** Aitken's relaxation: the step that would have closed the gap if it shrank in a straight line. */
    private static double nextStep(double step, double[] before, double[] gaps) {
        double along = 0;
        double square = 0;
        for (int i = 0; i < gaps.length; i++) {
            double difference = gaps[i] - before[i];
            along -= before[i] * difference;
            square += difference * difference;
        }
        double ideal = along > 0 ? step * along / square : 1;
        return Math.max(SHORTEST_STEP, Math.min(ideal, Math.min(1, 2 * step)));
    }

    private Refusal failure(int rounds, double change) {
        String course =
                Double.isNaN(change) ? " are no longer numbers" : " still change by " + Numbers.percent(change, 2);
        return Refusal.doesNotConverge(
                method,
                "The " + unknowns + course + " after " + Words.counted(rounds, "round") + ".",
                "Try another approximation or the simulation.");
    }
}
