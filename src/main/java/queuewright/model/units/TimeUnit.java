package queuewright.model.units;

import queuewright.model.words.Keyword;

/** The unit in which a model's times are written and its results are read. */
public enum TimeUnit implements Keyword {
    NS("Nanoseconds", 1e-9),
    US("Microseconds", 1e-6),
    MS("Milliseconds", 1e-3),
    S("Seconds", 1),
    MIN("Minutes", 60),
    H("Hours", 3600),
    D("Days", 86_400);

    private final String title;
    private final double seconds;

    TimeUnit(String title, double seconds) {
        this.title = title;
        this.seconds = seconds;
    }

    public double seconds() {
        return seconds;
    }

    public String symbol() {
        return this == US ? "µs" : word();
    }

    @Override
    public String title() {
        return title;
    }
}
