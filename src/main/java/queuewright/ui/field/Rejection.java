package queuewright.ui.field;

import java.util.Optional;

/** Thrown when typed text cannot be accepted. The message is a sentence for the user. */
public final class Rejection extends RuntimeException {
    public Rejection(String reason) {
        super(reason);
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }

    /** Rejects an edit that has a fault. */
    public static void raise(Optional<String> fault) {
        if (fault.isPresent()) {
            throw new Rejection(fault.get());
        }
    }
}
