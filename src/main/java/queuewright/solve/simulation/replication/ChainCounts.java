package queuewright.solve.simulation.replication;

import queuewright.network.rules.Driver;

/** How a chain's jobs come and go. Like a {@link Service}, it keeps what the commonest events count in one object. */
final class ChainCounts {
    private int present;
    private double jobTime;
    private long completed;
    private long dropped;
    private long lost;

    void arrived(double now) {
        present++;
        jobTime -= now;
    }

    void ended(Driver.Fate fate, double now) {
        present--;
        jobTime += now;
        if (fate == Driver.Fate.COMPLETED) {
            completed++;
        } else {
            dropped++;
            lost += fate == Driver.Fate.LOST ? 1 : 0;
        }
    }

    void cycled() {
        completed++;
    }

    /** Adds what it has counted up to {@code now}, at the chain's place in the {@link Counters}. */
    void addCounts(double[] counts, int place, double now) {
        counts[place + Counters.PRESENT] += jobTime + present * now;
        counts[place + Counters.COMPLETED] += (double) completed;
        counts[place + Counters.DROPPED] += (double) dropped;
        counts[place + Counters.LOST] += (double) lost;
    }

    /** As the clocks restart at zero. */
    void forgetCounts() {
        jobTime = 0;
        completed = 0;
        dropped = 0;
        lost = 0;
    }
}
