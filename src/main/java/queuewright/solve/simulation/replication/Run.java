package queuewright.solve.simulation.replication;

import queuewright.network.rules.State;
import queuewright.solve.Progress;

/** A source of simulated events, which an {@code Experiment} advances and reads the counters of. */
public interface Run {
    /** Runs for so many service completions, and adds what it counts to {@code sum}. */
    void run(long completions, double[] sum, Progress progress);

    State state();

    /** Whether it has ended early: nothing more can happen, it has deadlocked, or it holds too many jobs. */
    boolean isHalted();
}
