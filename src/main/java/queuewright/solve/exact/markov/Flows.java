package queuewright.solve.exact.markov;

import java.util.Arrays;
import queuewright.network.Chain;
import queuewright.network.Network;
import queuewright.network.rules.Driver;
import queuewright.numerics.Vectors;
import queuewright.solve.measure.Means;

/**
 * Records the completions, losses and grants of one transition while the rules run, and adds them to the means once the
 * transition's rate is known.
 */
final class Flows {
    private final Network network;
    private final Means means;
    /** By node and class: services in vain per unit of time. */
    final double[][] repeats;

    private double[][] arrays = new double[16][];
    private int[] indexes = new int[16];
    private double[] amounts = new double[16];
    private int count;

    Flows(Network network, Means means) {
        this.network = network;
        this.means = means;
        repeats = Vectors.table(network.nodes().size(), network.classes().size());
    }

    void beginEvent() {
        count = 0;
    }

    /** Adds what was noted, as happening so many times per unit of time. */
    void add(double frequency) {
        for (int i = 0; i < count; i++) {
            arrays[i][indexes[i]] += frequency * amounts[i];
        }
    }

    void left(int center, int jobClass, Driver.Exit exit, double wasted) {
        if (exit == Driver.Exit.MOVED_ON) {
            note(means.throughput[center], jobClass, 1);
            passed(center, jobClass);
        } else if (exit == Driver.Exit.ABANDONED) {
            note(means.abandoned[center], jobClass, 1);
        } else {
            note(means.utilization[center], jobClass, -wasted);
            note(means.blocked[center], jobClass, wasted);
            note(repeats[center], jobClass, 1);
        }
    }

    void passed(int node, int jobClass) {
        Chain chain = network.chain(network.chainOf(jobClass));
        if (chain.reference() == node) {
            note(means.chainThroughput, chain.index(), 1 / chain.referenceVisits());
        }
    }

    void ended(int chain, Driver.Fate fate) {
        note(fate == Driver.Fate.COMPLETED ? means.chainThroughput : means.chainDrops, chain, 1);
        if (fate == Driver.Fate.LOST) {
            note(means.chainLateDrops, chain, 1);
        }
    }

    void delayed(int center, int jobClass, double amount) {
        note(means.delayed[center], jobClass, amount);
    }

    void granted(int resource) {
        note(means.grants, resource, 1);
    }

    void turnedAway(int center, int jobClass) {
        note(means.turnedAway[center], jobClass, 1);
    }

    void withdrawn(int resource) {
        note(means.withdrawn, resource, 1);
    }

    void attempted(int timeout, boolean first) {
        note(means.attempts, timeout, 1);
        note(means.firstAttempts, timeout, first ? 1 : 0);
    }

    void expired(int timeout) {
        note(means.expired, timeout, 1);
    }

    private void note(double[] array, int index, double amount) {
        if (count == indexes.length) {
            arrays = Arrays.copyOf(arrays, 2 * count);
            indexes = Arrays.copyOf(indexes, 2 * count);
            amounts = Arrays.copyOf(amounts, 2 * count);
        }
        arrays[count] = array;
        indexes[count] = index;
        amounts[count++] = amount;
    }
}
