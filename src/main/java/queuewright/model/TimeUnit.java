package queuewright.model;

/** The unit in which a model's times are written and its results are read. */
public enum TimeUnit implements Keyword {
    NS(1e-9),
    US(1e-6),
    MS(1e-3),
    S(1),
    MIN(60),
    H(3600),
    D(86_400);

    private final double seconds;

    TimeUnit(double seconds) {
        this.seconds = seconds;
    }

    public double seconds() {
        return seconds;
    }

    public String symbol() {
        return this == US ? "µs" : word();
    }
}
