package queuewright.solve.queue;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import queuewright.solve.Progress;

/**
 * The percentiles of a time from its Laplace transform, by the Fourier series of the Bromwich integral. A smooth
 * filter makes the series converge fast except at a kink or jump. A percentile is given only if a second series, along
 * another line, confirms it.
 *
 * @param transform E[e^(−sT)]
 * @param positive P(T > 0)
 * @param scale about the mean of the time where it is positive
 */
record Inversion(UnaryOperator<Complex> transform, double positive, double scale, Progress progress) {
    /** Aliasing is e^(−damping), and rounding grows by e^(damping / 2). */
    private static final double DAMPING = 22;

    private static final double OTHER_DAMPING = 19;
    private static final int FEWEST_TERMS = 64;
    private static final int MOST_TERMS = 4096;
    private static final double SETTLED = 1e-10;
    private static final double CONFIRMED = 5e-7;

    double exceeded(double tail) {
        double time = Spread.root(t -> survival(t, DAMPING, MOST_TERMS), scale, tail);
        boolean confirmed = time == 0
                || (survival(time * (1 - CONFIRMED), OTHER_DAMPING, 4 * MOST_TERMS) > tail
                        && survival(time * (1 + CONFIRMED), OTHER_DAMPING, 4 * MOST_TERMS) < tail);
        return confirmed ? time : Double.NaN;
    }

    private double survival(double t, double damping, int most) {
        if (t < 1e-30 * scale) {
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
            if (Math.abs(estimate - before) < SETTLED) {
                break;
            }
        }
        return Double.isNaN(estimate) ? 0 : estimate;
    }
}
