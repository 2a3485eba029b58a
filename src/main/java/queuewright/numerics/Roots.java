package queuewright.numerics;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/** Finds where a function changes its sign, by Brent's method. */
public final class Roots {
    private Roots() {}

    /** To this part of itself. NaN if the signs at the ends are alike, or the function fails on the way. */
    public static double between(DoubleUnaryOperator function, double low, double high, double tolerance) {
        if (!(Math.signum(function.applyAsDouble(low)) * Math.signum(function.applyAsDouble(high)) <= 0)) {
            return Double.NaN;
        }
        // The solver stops at a 0, so it ends where the function fails.
        DoubleUnaryOperator guarded = x -> {
            double value = function.applyAsDouble(x);
            return Double.isNaN(value) ? 0 : value;
        };
        double root = new BrentSolver(tolerance, Double.MIN_NORMAL, 0).findRoot(guarded, low, high);
        return Double.isNaN(function.applyAsDouble(root)) ? Double.NaN : root;
    }
}
