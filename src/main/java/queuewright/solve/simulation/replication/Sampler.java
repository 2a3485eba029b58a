package queuewright.solve.simulation.replication;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousUniformSampler;
import org.apache.commons.rng.sampling.distribution.GaussianSampler;
import org.apache.commons.rng.sampling.distribution.LogNormalSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.jspecify.annotations.Nullable;
import queuewright.network.Time;
import queuewright.solve.simulation.control.Noise;

/** Draws values of a {@link Time}. */
final class Sampler implements Noise {
    private final ZigguratSampler.Exponential exponential;
    private final double mean;
    private final double variance;

    /** Null for an exponential time, so that the most common draw is a direct call. */
    private final @Nullable ContinuousSampler general;

    private final double[] drawn;
    private int next;
    private double scale = 1;

    /** The draws before this place are in {@link #open}, if the noise is watched; else it is −1. */
    private int summed = -1;

    /** The sum and the number of the draws in this block of events, and in the one before. */
    private double open;

    private int openCount;
    private double closed;
    private int closedCount;

    /** Whether it varies more than an exponential time, or its tail falls more slowly. */
    private final boolean heavy;

    private double draws;
    private double squares;
    private double cubes;

    /** It draws {@code atOnce} values ahead. */
    Sampler(Time time, UniformRandomProvider random, int atOnce) {
        drawn = new double[atOnce];
        next = atOnce;
        exponential = ZigguratSampler.Exponential.of(random);
        mean = time.mean();
        variance = time.variance();
        general = general(time, random, exponential);
        heavy = general != null && (time.variance() > mean * mean || time.heavyThirdMoment() > 0);
    }

    /** Adds how much of a heavy tail it has drawn, at its cell of the {@link Counters}. */
    void addCounts(double[] counts, int cell) {
        counts[cell + Counters.DRAWS] += draws;
        counts[cell + Counters.SQUARES] += squares;
        counts[cell + Counters.CUBES] += cubes;
    }

    void forgetCounts() {
        draws = 0;
        squares = 0;
        cubes = 0;
    }

    /** Before the first draw. */
    void scaleBy(double factor) {
        scale = factor;
    }

    /** A value that it has drawn, at the scale 1. */
    double unscaled(double value) {
        return value / scale;
    }

    /** From now on, and at the scale 1. */
    Noise noise() {
        summed = next;
        return this;
    }

    @Override
    public void close() {
        sumDraws();
        closed = open;
        closedCount = openCount;
        open = 0;
        openCount = 0;
    }

    /** Constant times leave rounding, whose mean is not 0. */
    @Override
    public double sum() {
        return variance > 0 ? closed / scale - closedCount * mean : 0;
    }

    @Override
    public double variance() {
        return closedCount * variance;
    }

    private void sumDraws() {
        openCount += next - summed;
        while (summed < next) {
            open += drawn[summed++];
        }
    }

    double draw() {
        if (next == drawn.length) {
            refill();
        }
        return drawn[next++];
    }

    /** In one loop the draws overlap in the processor, and no event has to wait for one. */
    private void refill() {
        if (summed >= 0) {
            sumDraws();
            summed = 0;
        }
        for (int i = 0; i < drawn.length; i++) {
            drawn[i] = scale * (general == null ? mean * exponential.sample() : general.sample());
        }
        for (int i = 0; heavy && i < drawn.length; i++) {
            draws++;
            double time = drawn[i] / scale;
            squares += time * time;
            cubes += time * time * time;
        }
        next = 0;
    }

    private static @Nullable ContinuousSampler general(
            Time time, UniformRandomProvider random, ContinuousSampler exponential) {
        if (time instanceof Time.Exponential) {
            return null;
        }
        if (time instanceof Time.Constant) {
            return time::mean;
        }
        if (time instanceof Time.Erlang erlang) {
            return AhrensDieterMarsagliaTsangGammaSampler.of(random, erlang.k(), erlang.mean() / erlang.k());
        }
        if (time instanceof Time.Gamma gamma) {
            return AhrensDieterMarsagliaTsangGammaSampler.of(random, gamma.shape(), gamma.mean() / gamma.shape());
        }
        if (time instanceof Time.Hyperexponential mixed) {
            return () -> (random.nextDouble() < mixed.p() ? mixed.mean1() : mixed.mean2()) * exponential.sample();
        }
        if (time instanceof Time.Lognormal lognormal) {
            return LogNormalSampler.of(
                    ZigguratSampler.NormalizedGaussian.of(random), lognormal.mu(), lognormal.sigma());
        }
        if (time instanceof Time.Uniform uniform) {
            return ContinuousUniformSampler.of(random, uniform.min(), uniform.max());
        }
        if (time instanceof Time.Normal normal) {
            return untilPositive(
                    GaussianSampler.of(ZigguratSampler.NormalizedGaussian.of(random), normal.mu(), normal.sigma()));
        }
        if (time instanceof Time.Smooth smooth) {
            return smooth.law().createSampler(random)::sample;
        }
        if (time instanceof Time.Empirical samples) {
            return () -> samples.values()[random.nextInt(samples.values().length)];
        }
        if (time instanceof Time.Trace trace) {
            return inOrder(trace.single().values());
        }
        return new PhaseWalk(time.phases().orElseThrow(), random, exponential);
    }

    /** The truncated normal sampler of Commons Statistics 1.2 draws too high where the cut is at 0 and the peak is not. */
    private static ContinuousSampler untilPositive(ContinuousSampler whole) {
        return () -> {
            double value = whole.sample();
            while (value <= 0) {
                value = whole.sample();
            }
            return value;
        };
    }

    /** Every run starts at the first value, so that traces which were measured together stay in step. */
    private static ContinuousSampler inOrder(double[] values) {
        return new ContinuousSampler() {
            private int next;

            @Override
            public double sample() {
                double value = values[next];
                next = next + 1 == values.length ? 0 : next + 1;
                return value;
            }
        };
    }
}
