package queuewright.network;

import java.util.Arrays;
import queuewright.model.expr.Formula;

/**
 * A speed, arrival rate or probability that may depend on the state.
 *
 * @param usesOwn whether it reads {@code n}
 * @param reads the other nodes whose jobs it reads, and its own if it reads one class there
 * @param countsClass whether it reads the jobs of a single class
 * @param levelsOffAt the {@code n} from which it is known not to change; {@link #NEVER} if that is not known
 * @param timed whether it reads the clock
 */
public record StateFunction(
        Formula formula, boolean usesOwn, int[] reads, boolean countsClass, int levelsOffAt, boolean timed) {
    public static final int NEVER = Integer.MAX_VALUE;
    public static final StateFunction ONE = constant(1);

    public StateFunction(Formula formula, boolean usesOwn, int[] reads, boolean countsClass, int levelsOffAt) {
        this(formula, usesOwn, reads, countsClass, levelsOffAt, false);
    }

    public static StateFunction constant(double value) {
        return new StateFunction(new Formula.Constant(value), false, new int[0], false, 0);
    }

    /** The values at n = 1, 2, …, joined by straight lines; the last repeats. */
    public static StateFunction table(double[] values) {
        if (Arrays.stream(values).allMatch(value -> value == values[0])) {
            return constant(values[0]);
        }
        Formula lookup = (n, jobs) -> {
            int below = (int) Math.max(1, n);
            return below >= values.length
                    ? values[values.length - 1]
                    : values[below - 1] + Math.max(0, n - below) * (values[below] - values[below - 1]);
        };
        return new StateFunction(lookup, true, new int[0], false, values.length);
    }

    public boolean isConstant() {
        return !readsState() && !timed;
    }

    public boolean readsState() {
        return usesOwn || isJoint();
    }

    /** Whether it depends on other centers. */
    public boolean isJoint() {
        return reads.length > 0;
    }

    public double at(double n, int[] jobs) {
        return formula.at(n, jobs);
    }
}
