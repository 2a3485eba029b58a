package queuewright.network;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.ParetoDistribution;
import org.apache.commons.statistics.distribution.TriangularDistribution;
import org.apache.commons.statistics.distribution.TruncatedNormalDistribution;
import org.apache.commons.statistics.distribution.WeibullDistribution;

/** The distribution of a service, interarrival or patience time. Special cases take their simplest form. */
public sealed interface Time {
    double mean();

    double variance();

    default double secondMoment() {
        return variance() + mean() * mean();
    }

    /** The standard deviation over the mean; 0 for a time of zero. */
    default double cv() {
        return mean() == 0 ? 0 : Math.sqrt(variance()) / mean();
    }

    /** The squared coefficient of variation. A time of zero counts as exponential, whose limit it is. */
    default double scv() {
        return mean() == 0 ? 1 : variance() / (mean() * mean());
    }

    /** Whether E[Xᵏ] is finite. */
    default boolean hasMoment(int order) {
        return true;
    }

    /** Of a tail that falls more slowly than any exponential one, where draws tell too little of it; otherwise NaN. */
    default double heavyThirdMoment() {
        return Double.NaN;
    }

    /** Whether a time depends on those before it. The moments are those of a single time, and then say too little. */
    default boolean isCorrelated() {
        return false;
    }

    /** Whether it takes only some exact values, so that events may fall at one instant. */
    default boolean isDiscrete() {
        return this instanceof Constant || this instanceof Empirical || this instanceof Trace;
    }

    /** Whether it has a longest value. */
    default boolean isBounded() {
        return isDiscrete() || this instanceof Uniform || this instanceof Triangular;
    }

    /** The time as exponential phases, if it has such a form. Zero has no phases. */
    default Optional<Phases> phases() {
        return Optional.empty();
    }

    /** Exponential, or zero, which is its limit. */
    default boolean isMemoryless() {
        return this instanceof Exponential || mean() == 0;
    }

    /** A time with no phases, which is known by its distribution function. */
    sealed interface Smooth extends Time {
        ContinuousDistribution law();
    }

    /** Times that depend on each other. */
    sealed interface Sequence extends Time {
        /** The distribution of one of them, taken by itself. */
        Time single();

        @Override
        default double mean() {
            return single().mean();
        }

        @Override
        default double variance() {
            return single().variance();
        }

        @Override
        default boolean isCorrelated() {
            return true;
        }
    }

    /** A memoryless time. */
    record Exponential(double mean) implements Time {
        @Override
        public double variance() {
            return mean * mean;
        }

        @Override
        public Optional<Phases> phases() {
            return Optional.of(Phases.inSeries(1, 1 / mean));
        }
    }

    /** Always the same time. */
    record Constant(double mean) implements Time {
        public static final Time ZERO = new Constant(0);

        @Override
        public double variance() {
            return 0;
        }

        @Override
        public Optional<Phases> phases() {
            return mean == 0 ? Optional.of(Phases.inSeries(0, 0)) : Optional.empty();
        }
    }

    /** The sum of k equal exponential phases. */
    record Erlang(double mean, int k) implements Time {
        @Override
        public double variance() {
            return mean * mean / k;
        }

        @Override
        public Optional<Phases> phases() {
            return Optional.of(Phases.inSeries(k, k / mean));
        }
    }

    /** Exponential with mean {@code mean1} with chance {@code p}, else with mean {@code mean2}. */
    record Hyperexponential(double p, double mean1, double mean2) implements Time {
        /** Balanced means: p·mean1 = (1 − p)·mean2. The first phase is the rare, long one. */
        public static Hyperexponential balanced(double mean, double cv) {
            double square = cv * cv;
            double p = 1 / ((square + 1) * (1 + Math.sqrt((square - 1) / (square + 1))));
            return new Hyperexponential(p, mean / (2 * p), mean / (2 * (1 - p)));
        }

        @Override
        public double mean() {
            return p * mean1 + (1 - p) * mean2;
        }

        @Override
        public double variance() {
            return 2 * (p * mean1 * mean1 + (1 - p) * mean2 * mean2) - mean() * mean();
        }

        @Override
        public Optional<Phases> phases() {
            return Optional.of(Phases.of(
                    new double[] {p, 1 - p}, new double[2][2], new double[][] {{1 / mean1}, {1 / mean2}}));
        }
    }

    /** Gamma with a shape that is not whole. */
    record Gamma(double mean, double shape) implements Time {
        @Override
        public double variance() {
            return mean * mean / shape;
        }
    }

    /** A time whose logarithm is normal. */
    record Lognormal(double mean, double cv) implements Smooth {
        @Override
        public double heavyThirdMoment() {
            return Math.pow(mean * (1 + cv * cv), 3);
        }

        @Override
        public ContinuousDistribution law() {
            return LogNormalDistribution.of(mu(), Math.max(sigma(), Double.MIN_NORMAL));
        }

        @Override
        public double variance() {
            return mean * mean * cv * cv;
        }

        /** The standard deviation of the logarithm. */
        public double sigma() {
            return Math.sqrt(Math.log1p(cv * cv));
        }

        /** The mean of the logarithm. */
        public double mu() {
            return Math.log(mean) - Math.log1p(cv * cv) / 2;
        }
    }

    /** Equally likely anywhere between two limits. */
    record Uniform(double min, double max) implements Time {
        @Override
        public double mean() {
            return (min + max) / 2;
        }

        @Override
        public double variance() {
            return (max - min) * (max - min) / 12;
        }
    }

    /** Its density rises in a straight line from {@code min} to {@code mode}, and falls in one to {@code max}. */
    record Triangular(double min, double mode, double max) implements Smooth {
        @Override
        public ContinuousDistribution law() {
            return TriangularDistribution.of(min, mode, max);
        }

        @Override
        public double mean() {
            return (min + mode + max) / 3;
        }

        @Override
        public double variance() {
            return ((max - min) * (max - min) - (mode - min) * (max - mode)) / 18;
        }

        /** The chance that it is below the mode. */
        public double rising() {
            return (mode - min) / (max - min);
        }
    }

    /** A normal time that is drawn again until it is positive, so its mean is above {@code mu}. */
    record Normal(double mu, double sigma) implements Smooth {
        @Override
        public ContinuousDistribution law() {
            return TruncatedNormalDistribution.of(mu, sigma, 0, Double.POSITIVE_INFINITY);
        }

        @Override
        public double mean() {
            return law().getMean();
        }

        @Override
        public double variance() {
            return law().getVariance();
        }
    }

    /** Exceeds t with chance exp(−(t / scale)^shape). */
    record Weibull(double mean, double shape) implements Smooth {
        public static Weibull ofScale(double scale, double shape) {
            return new Weibull(WeibullDistribution.of(shape, scale).getMean(), shape);
        }

        public double scale() {
            return mean / ofScale(1, shape).mean();
        }

        @Override
        public ContinuousDistribution law() {
            return WeibullDistribution.of(shape, scale());
        }

        @Override
        public double variance() {
            return law().getVariance();
        }
    }

    /** Exceeds t ≥ min with chance (min / t)^shape. Its variance is infinite up to a shape of 2. */
    record Pareto(double mean, double shape) implements Smooth {
        public double min() {
            return mean * (shape - 1) / shape;
        }

        @Override
        public ContinuousDistribution law() {
            return ParetoDistribution.of(min(), shape);
        }

        @Override
        public boolean hasMoment(int order) {
            return shape > order;
        }

        @Override
        public double heavyThirdMoment() {
            return hasMoment(3) ? shape * Math.pow(min(), 3) / (shape - 3) : Double.POSITIVE_INFINITY;
        }

        @Override
        public double variance() {
            return hasMoment(2) ? mean * mean / (shape * (shape - 2)) : Double.POSITIVE_INFINITY;
        }
    }

    /** Any walk through exponential phases, Coxian times included. */
    record PhaseType(Phases form, double mean, double variance) implements Time {
        public PhaseType(Phases form) {
            this(form, form.moment(1), form.moment(2) - Math.pow(form.moment(1), 2));
        }

        @Override
        public Optional<Phases> phases() {
            return Optional.of(form);
        }
    }

    /** The gaps of a Markovian arrival process: each time starts in a phase that depends on how the last one ended. */
    record Markovian(PhaseType single) implements Sequence {
        public Phases form() {
            return single.form();
        }

        @Override
        public Optional<Phases> phases() {
            return single.phases();
        }
    }

    /** One of the values, each as likely as any other. */
    record Empirical(double[] values, double mean, double variance) implements Time {
        public Empirical(double[] values) {
            this(values, Arrays.stream(values).average().orElseThrow());
        }

        private Empirical(double[] values, double mean) {
            this(
                    values,
                    mean,
                    Arrays.stream(values)
                            .map(x -> (x - mean) * (x - mean))
                            .average()
                            .orElseThrow());
        }
    }

    /** The values in their order, again and again. */
    record Trace(Empirical single) implements Sequence {}
}
