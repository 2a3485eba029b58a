package queuewright.solve.blocking;

import java.util.Arrays;

/** Sums of weights that are kept as logarithms, since a product form spans far more than a double's range. */
final class Logs {
    static final double ZERO = Double.NEGATIVE_INFINITY;

    /** A term this far below another changes none of its digits. */
    private static final double LOST = -46;

    private final double[] largest;
    private final double[] multiple;

    /** So many sums, all zero. */
    Logs(int size) {
        largest = new double[size];
        multiple = new double[size];
        Arrays.fill(largest, ZERO);
    }

    static double add(double a, double b) {
        return Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));
    }

    void addTo(int index, double term) {
        double gap = term - largest[index];
        if (gap > 0) {
            multiple[index] = multiple[index] * Math.exp(-gap) + 1;
            largest[index] = term;
        } else if (gap > LOST) {
            multiple[index] += Math.exp(gap);
        }
    }

    double[] sums() {
        double[] sums = new double[largest.length];
        Arrays.setAll(sums, i -> largest[i] + Math.log(multiple[i]));
        return sums;
    }
}
