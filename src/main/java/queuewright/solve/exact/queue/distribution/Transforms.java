package queuewright.solve.exact.queue.distribution;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import queuewright.network.Time;

/** The Laplace transforms of times, as 1 − E[e^(−sT)], which keeps its digits where s is small. */
public final class Transforms {

    private Transforms() {}

    /** Empty if the transform has no closed form. */
    public static Optional<UnaryOperator<Complex>> complement(Time time) {
        double mean = time.mean();
        if (time instanceof Time.Constant) {
            return Optional.of(s -> s.times(mean).oneMinusExpOfMinus());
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
            return Optional.of(
                    s -> s.times(even.min()).oneMinusExpOfMinus().or(uniform(s.times(even.max() - even.min()))));
        }
        if (time instanceof Time.Triangular peaked) {
            return Optional.of(s -> triangular(s, peaked));
        }
        if (time instanceof Time.PhaseType general) {
            double[][] generator = general.form().generator();
            return Optional.of(s -> PhaseLaws.complement(general.form().start(), generator, s));
        }
        double shape = TimeLaws.gammaShape(time);
        return Double.isNaN(shape)
                ? Optional.empty()
                : Optional.of(s -> s.times(mean / shape).log1p().times(shape).oneMinusExpOfMinus());
    }

    /** For a real argument, where every time has one. */
    public static Optional<DoubleUnaryOperator> realComplement(Time time) {
        return complement(time)
                .<DoubleUnaryOperator>map(
                        complement -> s -> complement.apply(Complex.real(s)).re())
                .or(() -> Quadrature.of(time).map(rule -> s -> rule.mean(t -> -Math.expm1(-s * t))));
    }

    private static Complex exponential(Complex s, double mean) {
        return s.times(mean).over(Complex.ONE.plus(s.times(mean)));
    }

    /** 1 − (1 − e^(−z)) / z. */
    private static Complex uniform(Complex z) {
        return z.size() > 0.5 ? Complex.ONE.minus(z.oneMinusExpOfMinus().over(z)) : series(z, 2);
    }

    /** A rising and a falling ramp. Two of a width add up to twice the uniform density. */
    private static Complex triangular(Complex s, Time.Triangular time) {
        Complex left = s.times(time.mode() - time.min());
        Complex rising = uniform(left).times(2).minus(falling(left));
        Complex falling = falling(s.times(time.max() - time.mode()));
        return s.times(time.min())
                .oneMinusExpOfMinus()
                .or(rising)
                .times(time.rising())
                .plus(s.times(time.mode()).oneMinusExpOfMinus().or(falling).times(1 - time.rising()));
    }

    /** Of the density 2 (1 − t) between 0 and 1. */
    private static Complex falling(Complex z) {
        return z.size() > 0.5 ? Complex.ONE.minus(uniform(z).times(2).over(z)) : series(z, 3);
    }

    /** z / k × (1 − z / (k + 1) × (1 − …)), from k = {@code first}. */
    private static Complex series(Complex z, int first) {
        Complex series = Complex.ZERO;
        for (int k = 16; k >= first; k--) {
            series = z.times(1.0 / k).times(Complex.ONE.minus(series));
        }
        return series;
    }
}
