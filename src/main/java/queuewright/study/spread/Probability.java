package queuewright.study.spread;

import java.util.Arrays;
import queuewright.model.Readout;
import queuewright.model.words.Numbers;
import queuewright.study.Distributions;

/**
 * The answer to a question put to a distribution.
 *
 * @param halfWidth 0 unless it is simulated
 * @param unknown how much more it may be, as the distribution is cut off or computed to limited precision
 */
public record Probability(double value, double halfWidth, double unknown) {
    /** What a list of probabilities lacks of 1 by rounding, or where an endless one is cut off. */
    private static final double LEAST_OF_JOBS = 1e-11;

    /** A response time's distribution comes from a numerical inversion, and its tail from a subtraction. */
    public static final double LEAST_OF_TIMES = 1e-6;

    /**
     * Of the jobs at a center. The half-width of a sum is at most the sum of the half-widths, on whichever side of the
     * value that is less.
     */
    public static Probability of(Distributions.QueueLength jobs, Relation relation, double value) {
        double[] chances = jobs.probabilities();
        double sum = 0;
        double inside = 0;
        double outside = 0;
        for (int n = 0; n < chances.length; n++) {
            double halfWidth = n < jobs.halfWidths().length ? jobs.halfWidths()[n] : 0;
            if (relation.holds(n, value)) {
                sum += chances[n];
                inside += halfWidth;
            } else {
                outside += halfWidth;
            }
        }
        double rest = 1 - Arrays.stream(chances).sum();
        rest = rest < 1e-14 ? 0 : rest;
        boolean first = relation.holds(chances.length, value);
        boolean last = relation.holds(Double.POSITIVE_INFINITY, value);
        // The numbers past the list may all count, or none, or some.
        boolean some = first != last || (relation == Relation.EQUAL && value >= chances.length);
        double unknown = some ? rest : 0;
        return new Probability(
                Math.min(1, sum + (first && last ? rest : 0)),
                Math.min(inside, outside),
                rest > 0 && sum < LEAST_OF_JOBS && (some || last) ? Math.max(unknown, LEAST_OF_JOBS) : unknown);
    }

    /** "= 0.3679", "= 0.37 ± 0.02", or the bounds that are known. */
    public String text() {
        if (unknown > 1e-4 * value) {
            return value < unknown
                    ? "< " + Numbers.rounded(value < 0.01 * unknown ? unknown : 1.05 * (value + unknown), 2)
                    : "= " + Readout.number(value + unknown / 2, halfWidth + unknown / 2);
        }
        // Only a certainty is 1.
        return "= "
                + (value < 1 && halfWidth == 0 && Readout.number(value).equals("1")
                        ? Numbers.rounded(value, Math.min(10, 2 - (int) Math.log10(1 - value)))
                        : Readout.number(value, halfWidth));
    }
}
