package queuewright.ui.field;

/** Typed text cannot be taken, for the reason that the message gives as a sentence. */
public final class Rejection extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Rejection(String reason) {
        super(reason);
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
