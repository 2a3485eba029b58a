package queuewright.solve.steps;

/** Records the rounds of an iteration, for the worked steps. It is closed whether the iteration converges or fails. */
public interface RoundLog extends AutoCloseable {
    /** Keeps nothing. */
    RoundLog OFF = (change, values) -> {};

    /**
     * Notes a round.
     *
     * @param change the largest relative change of an unknown
     * @param values the unknowns that it has found, which are copied; empty if the iteration keeps them to itself
     */
    void add(double change, double[] values);

    @Override
    default void close() {}
}
