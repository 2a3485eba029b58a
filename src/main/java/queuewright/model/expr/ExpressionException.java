package queuewright.model.expr;

import org.jspecify.annotations.Nullable;

/** An expression that cannot be read or evaluated. */
public final class ExpressionException extends Exception {
    private static final long serialVersionUID = 1L;

    private final @Nullable String unknownName;

    public ExpressionException(String message) {
        this(message, null);
    }

    public ExpressionException(String message, @Nullable String unknownName) {
        super(message);
        this.unknownName = unknownName;
    }

    /** The name that is no parameter, if that is the fault. */
    public @Nullable String unknownName() {
        return unknownName;
    }
}
