package queuewright.model.keys;

/** The values that a key's number may take. */
public enum Domain {
    ANY("a number"),
    NOT_NEGATIVE("at least 0"),
    /** Any amount is valid, but a sweep takes whole ones. */
    UNITS("at least 0"),
    POSITIVE("above 0"),
    PROBABILITY("between 0 and 1"),
    WHOLE("a whole number from 0 to a billion"),
    COUNT("a whole number from 1 to a billion");

    private final String words;

    Domain(String words) {
        this.words = words;
    }

    /** What follows "must be" in a message. */
    public String words() {
        return words;
    }

    public boolean holds(double value) {
        return switch (this) {
            case ANY -> true;
            case NOT_NEGATIVE, UNITS -> value >= 0;
            case POSITIVE -> value > 0;
            case PROBABILITY -> value >= 0 && value <= 1;
            case WHOLE -> value == 0 || COUNT.holds(value);
            case COUNT -> value >= 1 && value <= 1e9 && value == Math.rint(value);
        };
    }
}
