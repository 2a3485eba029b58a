package queuewright.model.values;

/** A stretch of the model's clock, or with equal ends an instant. */
public record Span(double from, double to) {
    /** The path of the variable that asks about an instant. */
    public static final String PATH = "system/time";

    public static Span at(double time) {
        return new Span(time, time);
    }

    public boolean isInstant() {
        return from == to;
    }

    public double length() {
        return to - from;
    }
}
