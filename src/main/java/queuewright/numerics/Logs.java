package queuewright.numerics;

import java.util.Arrays;

/** Sums of weights that are kept as logarithms, for weights that come as such. Where all digits count, see {@link Wide}. */
public final class Logs {
    public static final double ZERO = Double.NEGATIVE_INFINITY;

    /** A term this far below another changes none of its digits. */
    private static final double LOST = -46;

    private final double[] largest;
    private final double[] multiple;

    /** So many sums, all zero. */
    public Logs(int size) {
        largest = new double[size];
        multiple = new double[size];
        Arrays.fill(largest, ZERO);
    }

    /** The logarithm of the sum of the numbers that have these logarithms. */
    public static double sum(double... logs) {
        Logs sum = new Logs(1);
        for (double term : logs) {
            sum.addTo(0, term);
        }
        return sum.get(0);
    }

    /** Whether adding the term could change a sum. */
    public boolean matters(int index, double term) {
        return term - largest[index] > LOST;
    }

    public void addTo(int index, double term) {
        double gap = term - largest[index];
        if (gap > 0) {
            multiple[index] = multiple[index] * Math.exp(-gap) + 1;
            largest[index] = term;
        } else if (gap > LOST) {
            multiple[index] += Math.exp(gap);
        }
    }

    public double get(int index) {
        return largest[index] + Math.log(multiple[index]);
    }

    public double[] sums() {
        return Vectors.of(largest.length, this::get);
    }
}
