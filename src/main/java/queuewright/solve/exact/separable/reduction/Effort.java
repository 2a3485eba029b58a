package queuewright.solve.exact.separable.reduction;

import queuewright.model.words.Numbers;
import queuewright.solve.Refusal;
import queuewright.solve.Solver;

/**
 * What a computation will take, known before it starts.
 *
 * @param steps as in {@link Solver#cost}
 * @param longestArray the entries of its longest array
 */
public record Effort(double steps, double bytes, double longestArray) {
    /** About a minute. */
    private static final double MOST_STEPS = 6e10;

    private static final double LONGEST_ARRAY = 2e9;
    private static final double PART_OF_HEAP = 0.6;

    public Effort plus(Effort other) {
        return new Effort(steps + other.steps, bytes + other.bytes, Math.max(longestArray, other.longestArray));
    }

    /**
     * Refuses what would take too long or not fit.
     *
     * @param size the start of a sentence that gives the count: "The jobs make 1,000 population vectors"
     */
    public void check(Solver solver, String size, String advice) throws Refusal {
        double heap = PART_OF_HEAP * (double) Runtime.getRuntime().maxMemory();
        if (!(steps <= MOST_STEPS) || longestArray > LONGEST_ARRAY) {
            throw Refusal.tooLarge(solver.title(), size + ", which would take " + amount(steps) + " steps.", advice);
        }
        if (bytes > heap) {
            throw Refusal.tooLarge(
                    solver.title(),
                    size + ", which would take " + amount(bytes / 1e6) + " MB of memory where " + amount(heap / 1e6)
                            + " MB can be had.",
                    advice);
        }
    }

    /** A count that may have overflowed. */
    public static String amount(double count) {
        return Double.isFinite(count) ? Numbers.count(count) : "over 1e308";
    }
}
