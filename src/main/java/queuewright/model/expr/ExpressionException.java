package queuewright.model.expr;

import org.jspecify.annotations.Nullable;

/** An expression that cannot be read or evaluated. */
public final class ExpressionException extends Exception {
    private static final long serialVersionUID = 1L;
    private final int position;
    private final @Nullable String unknownName;

    public ExpressionException(String message, int position) {
        this(message, position, null);
    }

    public ExpressionException(String message, int position, @Nullable String unknownName) {
        super(message);
        this.unknownName = unknownName;
        this.position = position;
    }

    /** The offset in the expression's text, from 0. */
    public int position() {
        return position;
    }

    /** The name that is no parameter, if that is the fault. */
    public @Nullable String unknownName() {
        return unknownName;
    }
}
