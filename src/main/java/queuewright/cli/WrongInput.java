package queuewright.cli;

import java.util.List;

/** A file, or an option that does not suit it, is invalid. The message has a line for each problem. */
final class WrongInput extends Exception {
    private static final long serialVersionUID = 1L;

    WrongInput(String message) {
        super(message);
    }

    WrongInput(List<String> messages) {
        this(String.join("\n", messages));
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
