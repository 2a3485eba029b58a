package queuewright.solve.queue;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/**
 * How a waiting or response time varies. What is not known is NaN.
 *
 * @param exceeded from a chance to the time that is exceeded with that chance
 */
record Spread(double variance, DoubleUnaryOperator exceeded) {
    static final Spread UNKNOWN = ofVariance(Double.NaN);
    static final Spread NONE = new Spread(0, tail -> 0);

    private static final BrentSolver SOLVER = new BrentSolver(1e-14, Double.MIN_NORMAL, 0);

    static Spread ofVariance(double variance) {
        return new Spread(variance, tail -> Double.NaN);
    }

    /** Exponential with the given chance, and zero otherwise. */
    static Spread exponential(double chance, double rate) {
        return new Spread(chance * (2 - chance) / (rate * rate), tail -> Math.max(0, Math.log(chance / tail) / rate));
    }

    /** Where a survival function falls to {@code tail}; {@code scale} is a positive time to start from. */
    static double root(DoubleUnaryOperator survival, double scale, double tail) {
        if (survival.applyAsDouble(0) <= tail) {
            return 0;
        }
        double low = 0;
        double high = Math.max(scale, Double.MIN_NORMAL);
        while (survival.applyAsDouble(high) > tail && high < Double.MAX_VALUE) {
            low = high;
            high *= 2;
        }
        return Double.isFinite(high) ? SOLVER.findRoot(t -> survival.applyAsDouble(t) - tail, low, high) : Double.NaN;
    }
}
