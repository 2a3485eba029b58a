package queuewright.solve.queue;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import queuewright.network.Time;

/** The Laplace transforms of times, as 1 − E[e^(−sT)], which keeps its digits where s is small. */
final class Transforms {
    private static final double STEP = 1 / 64.0;
    private static final int STEPS = 14 * 64;

    private Transforms() {}

    /** Empty if the transform has no closed form. */
    static Optional<UnaryOperator<Complex>> complement(Time time) {
        double mean = time.mean();
        if (time instanceof Time.Constant) {
            return Optional.of(s -> s.times(mean).decayed());
        }
        if (time instanceof Time.Exponential) {
            return Optional.of(s -> exponential(s, mean));
        }
        if (time instanceof Time.Hyperexponential two) {
            return Optional.of(s -> exponential(s, two.mean1())
                    .times(two.p())
                    .plus(exponential(s, two.mean2()).times(1 - two.p())));
        }
        if (time instanceof Time.Uniform even) {
            return Optional.of(s -> s.times(even.min()).decayed().or(uniform(s.times(even.max() - even.min()))));
        }
        double shape = TimeLaws.gammaShape(time);
        return Double.isNaN(shape)
                ? Optional.empty()
                : Optional.of(s -> s.times(mean / shape).log1p().times(shape).decayed());
    }

    /** For a real argument, where a lognormal time has one too. */
    static Optional<DoubleUnaryOperator> realComplement(Time time) {
        if (time instanceof Time.Lognormal skewed) {
            return Optional.of(s -> expectation(skewed, t -> -Math.expm1(-s * t)));
        }
        return complement(time)
                .map(complement -> s -> complement.apply(Complex.real(s)).re());
    }

    /** By the trapezoid rule over the normal variable, whose error falls exponentially for a smooth function. */
    static double expectation(Time.Lognormal time, DoubleUnaryOperator function) {
        double mu = time.mu();
        double sigma = time.sigma();
        double sum = 0;
        for (int i = -STEPS; i <= STEPS; i++) {
            double z = i * STEP;
            sum += Math.exp(-z * z / 2) * function.applyAsDouble(Math.exp(mu + sigma * z));
        }
        return sum * STEP / Math.sqrt(2 * Math.PI);
    }

    private static Complex exponential(Complex s, double mean) {
        return s.times(mean).over(Complex.ONE.plus(s.times(mean)));
    }

    /** 1 − (1 − e^(−z)) / z. */
    private static Complex uniform(Complex z) {
        if (z.size() > 0.5) {
            return Complex.ONE.minus(z.decayed().over(z));
        }
        Complex series = Complex.ZERO;
        for (int k = 16; k >= 2; k--) {
            series = z.times(1.0 / k).times(Complex.ONE.minus(series));
        }
        return series;
    }
}
