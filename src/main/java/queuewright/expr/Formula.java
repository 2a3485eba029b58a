package queuewright.expr;

/** An expression with its names resolved. It is safe to share between threads, and allocates nothing. */
public interface Formula {
    /** For a formula that reads no center's jobs. */
    int[] NO_JOBS = new int[0];

    /**
     * Evaluates the formula.
     *
     * @param n the value of {@code n}; fractional only in approximations
     * @param jobs the jobs at each node, for {@code n('Center')}
     */
    double at(double n, int[] jobs);

    /** A formula that needs no state. */
    record Constant(double value) implements Formula {
        @Override
        public double at(double n, int[] jobs) {
            return value;
        }
    }
}
