package queuewright.solve.exact.queue.distribution;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import queuewright.solve.Progress;

/**
 * The distribution of a time from its Laplace transform, by the Fourier series of the Bromwich integral. A smooth
 * filter makes the series converge fast except at a kink or jump. A number is given only if a second series, along
 * another line, confirms it.
 *
 * @param transform E[e^(−sT)]
 * @param positive P(T > 0)
 * @param scale about the mean of the time where it is positive
 * @param ripplePeriod the period of any ripple in its density, which the series must resolve; infinite if there is none
 */
public record Inversion(
        UnaryOperator<Complex> transform, double positive, double scale, double ripplePeriod, Progress progress) {
    /** Aliasing is e^(−damping), and rounding grows by e^(damping / 2). */
    private static final double DAMPING = 22;

    private static final double OTHER_DAMPING = 19;
    private static final int FEWEST_TERMS = 64;
    private static final int MOST_TERMS = 4096;
    private static final double SETTLED = 1e-10;
    private static final double CONFIRMED = 5e-7;
    private static final double CONFIRMED_CHANCE = 5e-8;
    private static final int TERMS_PER_RIPPLE = 16;
    private static final double INSTANT = 1e-30;

    public TimeDistribution spread(double variance) {
        return new TimeDistribution(variance, this::survival, this::exceeded);
    }

    private double survival(double time) {
        double chance = survival(time, DAMPING, MOST_TERMS);
        boolean confirmed = TERMS_PER_RIPPLE * time / ripplePeriod <= MOST_TERMS
                && Math.abs(chance - survival(time, OTHER_DAMPING, 4 * MOST_TERMS)) < CONFIRMED_CHANCE;
        return confirmed ? Math.max(0, chance) : Double.NaN;
    }

    private double exceeded(double tail) {
        double time = TimeDistribution.root(t -> orZero(survival(t, DAMPING, MOST_TERMS)), scale, tail);
        boolean resolved = time > 2 * INSTANT * scale && TERMS_PER_RIPPLE * time / ripplePeriod <= MOST_TERMS;
        boolean confirmed = resolved
                && survival(time * (1 - CONFIRMED), OTHER_DAMPING, 4 * MOST_TERMS) > tail
                && survival(time * (1 + CONFIRMED), OTHER_DAMPING, 4 * MOST_TERMS) < tail;
        return time == 0 || confirmed ? time : Double.NaN;
    }

    private double survival(double t, double damping, int most) {
        if (t < INSTANT * scale) {
            return positive;
        }
        double[] terms = new double[0];
        double estimate = Double.NaN;
        for (int count = FEWEST_TERMS; count <= most; count *= 2) {
            int known = terms.length;
            terms = Arrays.copyOf(terms, count);
            double sum = 0;
            for (int k = 0; k < count; k++) {
                if (k >= known) {
                    progress.checkCancelled();
                    Complex s = new Complex(damping / (2 * t), k * Math.PI / t);
                    double sign = k == 0 ? 0.5 : k % 2 == 0 ? 1 : -1;
                    terms[k] =
                            sign * Complex.ONE.minus(transform.apply(s)).over(s).re();
                }
                sum += terms[k] * Math.exp(-36 * Math.pow((double) k / count, 8));
            }
            double before = estimate;
            estimate = sum * Math.exp(damping / 2) / t;
            if (Double.isNaN(estimate)
                    || (Math.abs(estimate - before) < SETTLED && count >= TERMS_PER_RIPPLE * t / ripplePeriod)) {
                break;
            }
        }
        return estimate;
    }

    /** Lets the search end where the transform fails; what it then finds is not confirmed. */
    private static double orZero(double value) {
        return Double.isNaN(value) ? 0 : value;
    }
}
