package queuewright.solve.exact.queue.distribution;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.apache.commons.statistics.distribution.GammaDistribution;
import queuewright.network.Time;

/** What the formulas need of a time beyond its mean and variance; NaN for a kind of time that is not known here. */
public final class TimeLaws {
    private TimeLaws() {}

    static double gammaShape(Time time) {
        if (time instanceof Time.Erlang erlang) {
            return erlang.k();
        }
        if (time instanceof Time.Gamma gamma) {
            return gamma.shape();
        }
        return time instanceof Time.Exponential ? 1 : Double.NaN;
    }

    public static double thirdMoment(Time time) {
        double cube = Math.pow(time.mean(), 3);
        if (time instanceof Time.Constant || time instanceof Time.Uniform) {
            return cube + 3 * time.mean() * time.variance();
        }
        if (time instanceof Time.Hyperexponential two) {
            return 6 * (two.p() * Math.pow(two.mean1(), 3) + (1 - two.p()) * Math.pow(two.mean2(), 3));
        }
        if (time instanceof Time.Lognormal skewed) {
            return cube * Math.pow(1 + skewed.cv() * skewed.cv(), 3);
        }
        if (time instanceof Time.PhaseType general) {
            return general.form().moment(3);
        }
        if (time instanceof Time.Pareto heavy) {
            return heavy.hasMoment(3)
                    ? Math.pow(heavy.min(), 3) * heavy.shape() / (heavy.shape() - 3)
                    : Double.POSITIVE_INFINITY;
        }
        double shape = gammaShape(time);
        if (Double.isNaN(shape)) {
            return Quadrature.of(time).map(rule -> rule.mean(t -> t * t * t)).orElse(Double.NaN);
        }
        return cube * (1 + 1 / shape) * (1 + 2 / shape);
    }

    /** The chance that the time exceeds {@code t}. */
    public static double survival(Time time, double t) {
        if (time instanceof Time.Constant) {
            return time.mean() > t ? 1 : 0;
        }
        if (time instanceof Time.Uniform even) {
            return t >= even.max() ? 0 : Math.min(1, (even.max() - t) / (even.max() - even.min()));
        }
        if (time instanceof Time.Hyperexponential two) {
            return two.p() * Math.exp(-t / two.mean1()) + (1 - two.p()) * Math.exp(-t / two.mean2());
        }
        if (time instanceof Time.Smooth smooth) {
            return smooth.law().survivalProbability(t);
        }
        if (time instanceof Time.PhaseType general) {
            return general.form().survivals(t, 2)[1];
        }
        if (time instanceof Time.Empirical samples) {
            return Arrays.stream(samples.values())
                    .map(each -> each > t ? 1 : 0)
                    .average()
                    .orElseThrow();
        }
        double shape = gammaShape(time);
        return RegularizedGamma.Q.value(shape, t * shape / time.mean());
    }

    /** The time that is exceeded with the chance {@code tail}. */
    public static double exceeded(Time time, double tail) {
        if (time instanceof Time.Constant) {
            return time.mean();
        }
        if (time instanceof Time.Uniform even) {
            return even.max() - tail * (even.max() - even.min());
        }
        if (time instanceof Time.Hyperexponential || time instanceof Time.PhaseType) {
            return TimeDistribution.root(t -> survival(time, t), time.mean(), tail);
        }
        if (time instanceof Time.Smooth smooth) {
            return smooth.law().inverseSurvivalProbability(tail);
        }
        if (time instanceof Time.Empirical samples) {
            double[] sorted = Arrays.stream(samples.values()).sorted().toArray();
            return sorted[Math.max(0, sorted.length - 1 - (int) (tail * sorted.length + 1e-9))];
        }
        double shape = gammaShape(time);
        return Double.isNaN(shape)
                ? Double.NaN
                : time.mean() / shape * GammaDistribution.of(shape, 1).inverseSurvivalProbability(tail);
    }

    /** By k, the chance of more than k Poisson arrivals during the time. */
    public static IntToDoubleFunction moreArrivals(Time time, double rate) {
        if (time instanceof Time.PhaseType general) {
            return PhaseLaws.moreArrivals(general.form(), rate);
        }
        return Quadrature.of(time)
                .<IntToDoubleFunction>map(rule -> k -> rule.mean(t -> morePoisson(rate * t, k)))
                .orElse(k -> inClosedForm(time, rate, k));
    }

    private static double inClosedForm(Time time, double rate, int k) {
        if (time instanceof Time.Constant) {
            return RegularizedGamma.P.value(k + 1, rate * time.mean());
        }
        if (time instanceof Time.Uniform even) {
            double from = rate * even.min();
            double to = rate * even.max();
            return to - from < 1e-5 * to
                    ? RegularizedGamma.P.value(k + 1, rate * time.mean())
                    : Math.max(0, excess(to, k + 1) - excess(from, k + 1)) / (to - from);
        }
        if (time instanceof Time.Hyperexponential two) {
            return two.p() * Math.pow(1 + 1 / (rate * two.mean1()), -(k + 1))
                    + (1 - two.p()) * Math.pow(1 + 1 / (rate * two.mean2()), -(k + 1));
        }

        double shape = gammaShape(time);
        double scaled = rate * time.mean() / shape;
        return Double.isNaN(shape) ? Double.NaN : RegularizedBeta.value(scaled / (1 + scaled), k + 1, shape);
    }

    /** Far from the mean the answer is 0 or 1 to all digits, and need not be computed. */
    private static double morePoisson(double mean, int k) {
        if (Math.abs(mean - k) > 40 + 10 * Math.sqrt(Math.max(mean, k))) {
            return mean > k ? 1 : 0;
        }
        return RegularizedGamma.P.value(k + 1, mean);
    }

    /** E[(N − k)⁺] of a Poisson count, which is the integral of P(N ≥ k) over its mean. */
    private static double excess(double mean, int k) {
        return mean * RegularizedGamma.P.value(k, mean) - k * RegularizedGamma.P.value(k + 1, mean);
    }
}
