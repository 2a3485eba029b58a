package queuewright.solve.simulation.replication;

/**
 * Times in bins of equal relative width, for percentiles in bounded memory.
 *
 * @param bits each doubling has 2^bits bins
 */
record Histogram(double smallest, int bits, int octaves) {
    private static final int FINEST = 7;
    private static final int COARSEST = 3;

    /** Around a chain's total demand. */
    static Histogram ofResponses(double demand) {
        return new Histogram(below(demand, 14), FINEST, 36);
    }

    /** Around a service time. The more lines a network has, the coarser, whichever of them are asked for. */
    static Histogram ofWaits(double service, long lines) {
        int bits = Long.numberOfLeadingZeros(Math.max(1, lines)) - Long.numberOfLeadingZeros(1L << (FINEST + 2));
        return new Histogram(below(service, 12), Math.max(COARSEST, Math.min(FINEST, bits)), 30);
    }

    private static double below(double time, int octaves) {
        return Math.scalb(1.0, Math.getExponent(time > 0 ? time : 1) - octaves);
    }

    int bins() {
        return octaves << bits;
    }

    /** The most by which a bin's ends differ. */
    double relativeWidth() {
        return 1.0 / (1 << bits);
    }

    /** A double's bits grow with its value, so their leading part is a logarithm. */
    int bin(double time) {
        long bin = (Double.doubleToRawLongBits(Math.max(time, smallest)) - Double.doubleToRawLongBits(smallest))
                >> (52 - bits);
        return (int) Math.min(bin, bins() - 1L);
    }

    /** The time that so many of the counts do not exceed; NaN if that is none, or lies beyond the last bin. */
    double timeAt(double[] counts, int first, double rank) {
        double wanted = rank;
        for (int bin = 0; bin < bins() - 1 && wanted > 0; bin++) {
            double here = counts[first + bin];
            if (here >= wanted) {
                return bin == 0 ? 0 : edge(bin) + (edge(bin + 1) - edge(bin)) * wanted / here;
            }
            wanted -= here;
        }
        return Double.NaN;
    }

    private double edge(int bin) {
        return Double.longBitsToDouble(Double.doubleToRawLongBits(smallest) + ((long) bin << (52 - bits)));
    }
}
