package queuewright.model.expr;

/** An expression that cannot be read or evaluated. */
public final class ExpressionException extends Exception {
    private static final long serialVersionUID = 1L;
    private final int position;

    public ExpressionException(String message, int position) {
        super(message);
        this.position = position;
    }

    /** The offset in the expression's text, from 0. */
    public int position() {
        return position;
    }
}
