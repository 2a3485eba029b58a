package queuewright.solve.simulation.control;

/** What a source of chance has drawn in a block of events. */
public interface Noise {
    /** Ends the block. */
    void close();

    /** The sum of the draws of the block that has ended, less their means. */
    double sum();

    /** The sum of their variances. */
    double variance();
}
