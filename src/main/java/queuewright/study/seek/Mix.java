package queuewright.study.seek;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import queuewright.solve.Result;
import queuewright.solve.measure.MeasureKey;

/**
 * One value for each lever, solved. It keeps only the numbers that a search needs.
 *
 * @param score the objective, negated where the most is wanted; NaN if there is none
 * @param excess by goal, how far its measure lies beyond the limit, as a part of the limit; negative within it
 * @param results those that the objective and the goals rest on; none if there are two regimes
 * @param hopeless whether the model has no steady state, or is invalid
 * @param unstable whether jobs pile up
 * @param kind the least trustworthy of those numbers'
 * @param failure why it is not known whether the goals are met; empty if it is
 */
record Mix(
        List<Double> values,
        double score,
        double halfWidth,
        double[] excess,
        boolean met,
        Map<MeasureKey, Double> results,
        boolean hopeless,
        boolean unstable,
        Result.Kind kind,
        String failure) {
    /** Scores this close are equal. */
    private static final double ROUNDING = 1e-11;

    /** One that meets the goals beats one that does not, and of two that do not, the nearer. */
    boolean beats(Mix other) {
        return met != other.met ? met : met ? other.isBeatenBy(score) : shortfall() < other.shortfall();
    }

    /** Whether a mix that meets the goals with this score would be better. */
    boolean isBeatenBy(double otherScore) {
        return !met || !(otherScore >= score - ROUNDING * Math.abs(score));
    }

    Mix or(Mix other) {
        return other.beats(this) ? other : this;
    }

    double shortfall() {
        return Double.isNaN(score)
                ? Double.POSITIVE_INFINITY
                : Arrays.stream(excess).map(each -> Math.max(0, each)).sum();
    }
}
