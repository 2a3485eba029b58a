package queuewright.teach.exercise;

/** An exercise cannot be set. The message says why, in sentences. */
public final class Unsettable extends Exception {
    private static final long serialVersionUID = 1L;

    private final boolean invalid;

    Unsettable(String message, boolean invalid) {
        super(message);
        this.invalid = invalid;
    }

    /** Whether the exercise is wrongly written, and does not just lack an answer. */
    public boolean isInvalid() {
        return invalid;
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
