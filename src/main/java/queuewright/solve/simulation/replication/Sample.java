package queuewright.solve.simulation.replication;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Where a run's counts keep one kind of time, such as the waits of a class at a queue: how many there were, their sum and
 * squares, how many kept each limit, and a histogram if percentiles are wanted.
 */
record Sample(int place, double[] limits, @Nullable Histogram histogram) {
    private static final int COUNT = 0;
    private static final int SUM = 1;
    private static final int SQUARES = 2;
    private static final int LIMITS = 3;

    /** A constant time equals its limit but for the clock's rounding. */
    private static final double SLACK = 1 + 1e-6;

    int size() {
        return LIMITS + limits.length + (histogram == null ? 0 : histogram.bins());
    }

    /** The wait of a job that gives up is in vain, and keeps no limit. */
    void add(double[] counts, double time, boolean inVain) {
        counts[place + COUNT]++;
        counts[place + SUM] += time;
        counts[place + SQUARES] += time * time;
        for (int i = 0; i < limits.length && !inVain; i++) {
            counts[place + LIMITS + i] += time <= limits[i] * SLACK ? 1 : 0;
        }
        if (histogram != null) {
            counts[place + LIMITS + limits.length + histogram.bin(time)]++;
        }
    }

    /** The same layout at the start of an array of its own. */
    Sample alone() {
        return new Sample(0, limits, histogram);
    }

    double count(double[] counts) {
        return counts[place + COUNT];
    }

    double variance(double[] counts) {
        return variance(count(counts), counts[place + SUM], counts[place + SQUARES]);
    }

    /** Less than a billionth of the squared mean is rounding. */
    static double variance(double weight, double sum, double squares) {
        double mean = sum / weight;
        double variance = squares / weight - mean * mean;
        return variance < 1e-9 * mean * mean ? 0 : variance;
    }

    double within(double[] counts, double limit) {
        return counts[place + LIMITS + Arrays.binarySearch(limits, limit)];
    }

    double percentile(double[] counts, double percent) {
        return histogram == null
                ? Double.NaN
                : histogram.timeAt(counts, place + LIMITS + limits.length, count(counts) * percent / 100);
    }

    /** How many times lie in the bin of this one, or beyond. */
    double from(double[] counts, double time) {
        double sum = 0;
        int first = place + LIMITS + limits.length;
        for (int i = first + (histogram == null ? 0 : histogram.bin(time)); i < place + size(); i++) {
            sum += counts[i];
        }
        return sum;
    }
}
