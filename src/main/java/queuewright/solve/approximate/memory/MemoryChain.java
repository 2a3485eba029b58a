package queuewright.solve.approximate.memory;

/** A solved Markov chain of the jobs in memory and waiting for it. */
interface MemoryChain {
    int size();

    /** The part of an open workload's arrivals that is lost where the line is cut off. */
    double lost(int w);

    /** Counts the states into the servers' means. */
    void addToMeans();
}
