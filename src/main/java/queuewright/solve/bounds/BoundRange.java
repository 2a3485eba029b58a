package queuewright.solve.bounds;

/** The values that a measure can have. A side that is not bounded is 0, or infinite. */
public record BoundRange(double low, double high) {
    static final BoundRange ANY = atLeast(0);

    static BoundRange atLeast(double low) {
        return new BoundRange(low, Double.POSITIVE_INFINITY);
    }

    static BoundRange atMost(double high) {
        return new BoundRange(0, high);
    }

    public boolean hasLow() {
        return low > 0;
    }

    public boolean hasHigh() {
        return high < Double.POSITIVE_INFINITY;
    }
}
