package queuewright.numerics;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The weights of a birth-death process: w(0) = 1 and w(n) = w(n − 1) · ratio(n). They are {@link Wide}, so none
 * overflows, and a second peak is found however deep the valley before it.
 */
public final class Weights {
    private final Wide last = new Wide().set(1);
    private WideArray weights = new WideArray(16);
    private int count = 1;

    public Weights() {
        weights.set(0, last);
    }

    /** The probabilities of 0 to {@code most}, where {@code ratio} gives p(n) / p(n − 1). It is not asked past a 0. */
    public static double[] of(int most, IntToDoubleFunction ratio) {
        Weights all = new Weights();
        for (int n = 1; n <= most && !all.last.isZero(); n++) {
            all.append(ratio.applyAsDouble(n));
        }
        return Vectors.normalize(Arrays.copyOf(all.scaled(0, all.count), most + 1));
    }

    /** Σ n · p(n). */
    public static double mean(double[] probabilities) {
        return mean(probabilities, n -> n);
    }

    /** Σ value(n) · p(n). */
    public static double mean(double[] probabilities, IntToDoubleFunction value) {
        double sum = 0;
        for (int n = 0; n < probabilities.length; n++) {
            sum += probabilities[n] * value.applyAsDouble(n);
        }
        return sum;
    }

    /** Adds the next weight, as a multiple of the last. */
    public void append(double ratio) {
        if (count == weights.exponents.length) {
            weights = weights.copy(2 * count);
        }
        weights.set(count++, last.times(ratio));
    }

    public int count() {
        return count;
    }

    public double log(int n) {
        return new Wide().set(weights, n).log();
    }

    /** See {@link Wide#bits}. */
    public double lastBits() {
        return last.bits();
    }

    /** The weights from {@code from} to before {@code to}, over a common factor that brings the largest to 1. */
    public double[] scaled(int from, int to) {
        Wide each = new Wide();
        Wide peak = new Wide().set(weights, from);
        for (int n = from + 1; n < to; n++) {
            if (each.set(weights, n).over(peak) > 1) {
                peak.set(weights, n);
            }
        }
        double[] scaled = new double[to];
        for (int n = from; n < to; n++) {
            scaled[n] = each.set(weights, n).over(peak);
        }
        return scaled;
    }

    /** By n, the sum of the weights from n on, up to the 0 that follows the last. */
    public static double[] atLeast(double[] weights) {
        double[] tails = new double[weights.length + 1];
        for (int n = weights.length - 1; n >= 0; n--) {
            tails[n] = tails[n + 1] + weights[n];
        }
        return tails;
    }
}
