package queuewright.solve.exact.queue.distribution;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TriangularDistribution;
import queuewright.network.Time;
import queuewright.numerics.Vectors;
import queuewright.numerics.Weights;

/** Means over a time that has no transform in closed form, as weighted sums over some of its values. */
record Quadrature(double[] times, double[] weights) {
    private static final double STEP = 1 / 64.0;
    private static final int STEPS = 14 * 64;

    /**
     * Measured values stand for themselves. A smooth time is taken as a function of a normal variable, over which the
     * error of the trapezoid rule falls exponentially.
     */
    static Optional<Quadrature> of(Time time) {
        if (time instanceof Time.Empirical samples) {
            double[] weights = new double[samples.values().length];
            Arrays.fill(weights, 1.0 / weights.length);
            return Optional.of(new Quadrature(samples.values(), weights));
        }
        if (time instanceof Time.Triangular peaked) {
            // Each side by itself, as the rule would lose its digits at the kink.
            Quadrature rising = over(TriangularDistribution.of(0, 1, 1));
            int count = rising.times.length;
            return Optional.of(new Quadrature(
                    Vectors.of(2 * count, i -> {
                        double end = i < count ? peaked.min() : peaked.max();
                        return end + (peaked.mode() - end) * rising.times[i % count];
                    }),
                    Vectors.of(
                            2 * count,
                            i -> rising.weights[i % count] * (i < count ? peaked.rising() : 1 - peaked.rising()))));
        }
        return time instanceof Time.Smooth smooth ? Optional.of(over(smooth.law())) : Optional.empty();
    }

    private static Quadrature over(ContinuousDistribution law) {
        NormalDistribution normal = NormalDistribution.of(0, 1);
        Quadrature rule = new Quadrature(new double[2 * STEPS + 1], new double[2 * STEPS + 1]);
        for (int i = 0; i < rule.times.length; i++) {
            double z = (i - STEPS) * STEP;
            double tail = normal.survivalProbability(Math.abs(z));
            rule.times[i] = z < 0 ? law.inverseCumulativeProbability(tail) : law.inverseSurvivalProbability(tail);
            rule.weights[i] = normal.density(z) * STEP;
        }
        return rule;
    }

    double mean(DoubleUnaryOperator function) {
        return Weights.mean(weights, i -> function.applyAsDouble(times[i]));
    }
}
