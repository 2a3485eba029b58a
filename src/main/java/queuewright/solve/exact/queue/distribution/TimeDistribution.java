package queuewright.solve.exact.queue.distribution;

import java.util.function.DoubleUnaryOperator;
import queuewright.numerics.Roots;

/**
 * How a waiting or response time varies. What is not known is NaN.
 *
 * @param survival from a time to the chance that it is exceeded
 * @param exceeded its inverse
 */
public record TimeDistribution(double variance, DoubleUnaryOperator survival, DoubleUnaryOperator exceeded) {
    public static final TimeDistribution UNKNOWN = ofVariance(Double.NaN);
    public static final TimeDistribution NONE = new TimeDistribution(0, time -> 0, tail -> 0);

    public static TimeDistribution ofVariance(double variance) {
        return new TimeDistribution(variance, time -> Double.NaN, tail -> Double.NaN);
    }

    /** {@code scale} is as for {@link #root}. */
    public static TimeDistribution of(double variance, DoubleUnaryOperator survival, double scale) {
        return new TimeDistribution(variance, survival, tail -> root(survival, scale, tail));
    }

    /** Exponential with the given chance, and zero otherwise. */
    public static TimeDistribution exponential(double chance, double rate) {
        return new TimeDistribution(
                chance * (2 - chance) / (rate * rate),
                time -> chance * Math.exp(-rate * time),
                tail -> Math.max(0, Math.log(chance / tail) / rate));
    }

    /** The chance that it is at most this long. */
    public double within(double time) {
        return Math.max(0, 1 - survival.applyAsDouble(time));
    }

    /** With a constant time added. */
    public TimeDistribution plus(double constant) {
        return new TimeDistribution(
                variance,
                time -> time < constant ? 1 : survival.applyAsDouble(time - constant),
                tail -> exceeded.applyAsDouble(tail) + constant);
    }

    /** Where a survival function falls to {@code tail}; {@code scale} is a positive time to start from. NaN if the function fails on the way. */
    public static double root(DoubleUnaryOperator survival, double scale, double tail) {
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
