package queuewright.solve.queue;

import java.util.function.DoubleUnaryOperator;
import queuewright.numerics.Roots;

/**
 * How a waiting or response time varies. What is not known is NaN.
 *
 * @param survival from a time to the chance that it is exceeded
 * @param exceeded its inverse
 */
record Spread(double variance, DoubleUnaryOperator survival, DoubleUnaryOperator exceeded) {
    static final Spread UNKNOWN = ofVariance(Double.NaN);
    static final Spread NONE = new Spread(0, time -> 0, tail -> 0);

    static Spread ofVariance(double variance) {
        return new Spread(variance, time -> Double.NaN, tail -> Double.NaN);
    }

    /** {@code scale} is as for {@link #root}. */
    static Spread of(double variance, DoubleUnaryOperator survival, double scale) {
        return new Spread(variance, survival, tail -> root(survival, scale, tail));
    }

    /** Exponential with the given chance, and zero otherwise. */
    static Spread exponential(double chance, double rate) {
        return new Spread(
                chance * (2 - chance) / (rate * rate),
                time -> chance * Math.exp(-rate * time),
                tail -> Math.max(0, Math.log(chance / tail) / rate));
    }

    /** The chance that it is at most this long. */
    double within(double time) {
        return Math.max(0, 1 - survival.applyAsDouble(time));
    }

    /** With a constant time added. */
    Spread plus(double constant) {
        return new Spread(
                variance,
                time -> time < constant ? 1 : survival.applyAsDouble(time - constant),
                tail -> exceeded.applyAsDouble(tail) + constant);
    }

    /** Where a survival function falls to {@code tail}; {@code scale} is a positive time to start from. NaN if the function fails on the way. */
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

        return Double.isFinite(high)
                ? Roots.between(t -> survival.applyAsDouble(t) - tail, low, high, 1e-14)
                : Double.NaN;
    }
}
