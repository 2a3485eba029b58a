package queuewright.solve.simulation;

import java.util.Arrays;
import queuewright.network.Chain;
import queuewright.network.Network;

/** Response times in bins of equal relative width, around a chain's total demand, for percentiles in bounded memory. */
record Histogram(double smallest) {
    private static final int BITS = 7;
    private static final int OCTAVES = 36;
    static final int BINS = OCTAVES << BITS;

    /** The most by which a bin's ends differ. */
    static final double RELATIVE_WIDTH = 1.0 / (1 << BITS);

    private static final int SHIFT = 52 - BITS;

    static Histogram of(Network network, Chain chain) {
        double demand = network.centers().stream()
                .filter(center -> !(chain.thinks() && center.index() == chain.reference()))
                .mapToDouble(center -> network.demand(center.index(), chain))
                .sum();
        return new Histogram(Math.scalb(1.0, Math.getExponent(demand > 0 ? demand : 1) - 14));
    }

    /** A double's bits grow with its value, so their leading part is a logarithm. */
    int bin(double time) {
        long bin =
                (Double.doubleToRawLongBits(Math.max(time, smallest)) - Double.doubleToRawLongBits(smallest)) >> SHIFT;
        return (int) Math.min(bin, BINS - 1);
    }

    /** NaN if there are no counts, or if the percentile lies beyond the last bin. */
    double percentile(double[] counts, int first, double level) {
        double wanted = Arrays.stream(counts, first, first + BINS).sum() * level / 100;
        for (int bin = 0; bin < BINS - 1 && wanted > 0; bin++) {
            double here = counts[first + bin];
            if (here >= wanted) {
                return bin == 0 ? 0 : edge(bin) + (edge(bin + 1) - edge(bin)) * wanted / here;
            }
            wanted -= here;
        }
        return Double.NaN;
    }

    private double edge(int bin) {
        return Double.longBitsToDouble(Double.doubleToRawLongBits(smallest) + ((long) bin << SHIFT));
    }
}
