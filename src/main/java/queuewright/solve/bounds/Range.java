package queuewright.solve.bounds;

/** The values that a measure can have. A side that is not bounded is 0, or infinite. */
public record Range(double low, double high) {
    static final Range ANY = atLeast(0);

    static Range atLeast(double low) {
        return new Range(low, Double.POSITIVE_INFINITY);
    }

    static Range atMost(double high) {
        return new Range(0, high);
    }

    public boolean hasLow() {
        return low > 0;
    }

    public boolean hasHigh() {
        return high < Double.POSITIVE_INFINITY;
    }
}
