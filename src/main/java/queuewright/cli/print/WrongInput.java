package queuewright.cli.print;

import java.util.List;

/** A file, or an option that does not suit it, is invalid. The message has a line for each problem. */
public final class WrongInput extends Exception {
    public WrongInput(String message) {
        super(message);
    }

    public WrongInput(List<String> messages) {
        this(String.join("\n", messages));
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
