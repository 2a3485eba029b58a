package queuewright.model.expr;

/** An expression with its names resolved. It is safe to share between threads, and allocates nothing. */
public interface Formula {
    /** For a formula that reads no center's jobs. */
    int[] NO_JOBS = new int[0];

    /**
     * Evaluates the formula.
     *
     * @param n the value of {@code n}; fractional only in approximations
     * @param jobs the jobs at each node, for {@code n('Center')}. Where a model counts by class, those counts follow, at {@link #indexOfClass}
     */
    double at(double n, int[] jobs);

    /** The counts of an empty network, with room for those by class. */
    static int[] emptyNetwork(int nodes, int classes) {
        return new int[nodes * (1 + classes)];
    }

    /** Where {@code jobs} has the count of one class at one node. {@code cell} is node × classes + class. */
    static int indexOfClass(int[] jobs, int cell) {
        return jobs.length - 1 - cell;
    }

    /** A formula that needs no state. */
    record Constant(double value) implements Formula {
        @Override
        public double at(double n, int[] jobs) {
            return value;
        }
    }
}
