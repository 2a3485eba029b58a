package queuewright.solve.approximate.metamodel;

import queuewright.solve.Progress;
import queuewright.solve.Refusal;
import queuewright.solve.exact.separable.reduction.Effort;
import queuewright.solve.exact.separable.reduction.Meter;

/**
 * What an approximation passes to the methods that solve its simpler networks: the progress to report to, and the
 * effort that they may spend.
 *
 * @param allowance the steps of {@link Solver#cost} that one solution may take
 */
public record Work(Progress progress, Meter meter, double allowance) {
    /** About a minute: for a method that the user has named. */
    public static final double AMPLE = 6e10;

    public static Work of(Progress progress, double expected, String activity) {
        return new Work(progress, new Meter(progress, expected, activity), AMPLE);
    }

    /** For tests and other work too short to report or cancel. */
    public static Work unwatched() {
        return of(Progress.NONE, Double.NaN, "");
    }

    /** With an allowance of at most so many steps. */
    public Work within(double steps) {
        return new Work(progress, meter, Math.min(allowance, steps));
    }

    /** For each of so many solutions that share the allowance. */
    public Work shared(double solutions) {
        return within(allowance / Math.max(1, solutions));
    }

    public boolean affords(double steps) {
        return steps <= allowance;
    }

    /**
     * Refuses what is beyond the allowance, so that a cheaper method can take over.
     *
     * @param method fit to start a sentence
     * @param size the start of a sentence that gives the count: "The jobs make 1,000 states"
     */
    public void require(double steps, String method, String size) throws Refusal {
        if (!affords(steps)) {
            throw Refusal.tooLarge(
                    method,
                    size + ", which would take " + Effort.amount(steps) + " steps.",
                    "The method `approximate` picks one that is quick.");
        }
    }
}
