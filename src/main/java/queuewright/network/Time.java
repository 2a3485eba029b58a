package queuewright.network;

import java.util.Optional;

/** The distribution of a service, interarrival or patience time. Special cases take their simplest form. */
public sealed interface Time {
    double mean();

    double variance();

    default double secondMoment() {
        return variance() + mean() * mean();
    }

    /** The time as exponential phases, if it has such a form. Zero has no phases. */
    default Optional<Phases> phases() {
        return Optional.empty();
    }

    /** Exponential, or zero, which is its limit. */
    default boolean isMemoryless() {
        return this instanceof Exponential || mean() == 0;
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
        static Hyperexponential balanced(double mean, double cv) {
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
            return Optional.of(new Phases(new double[] {p, 1 - p}, new double[] {1 / mean1, 1 / mean2}, new double[2]));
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
    record Lognormal(double mean, double cv) implements Time {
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
}
