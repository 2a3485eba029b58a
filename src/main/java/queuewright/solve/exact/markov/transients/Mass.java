package queuewright.solve.exact.markov.transients;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;

/**
 * Amounts by node, of which most are 0. A node is a state of the chain, doubled; an odd one holds the summed ages of
 * the followed jobs in that state, from which the response time of those that finish follows.
 */
final class Mass {
    /** The kinds of node, whose amounts have sizes of their own. */
    static final int NETWORK = 0;

    static final int FOLLOWED = 1;
    static final int AGES = 2;
    static final int KINDS = 3;

    int[] nodes = new int[16];
    double[] amounts = new double[16];
    int size;

    static int kindOf(int node, Dynamics dynamics) {
        return node % 2 == 1 ? AGES : dynamics.isFollowed(node / 2) ? FOLLOWED : NETWORK;
    }

    /** A node may be listed more than once. */
    void add(int node, double amount) {
        if (size == nodes.length) {
            nodes = Arrays.copyOf(nodes, 2 * size);
            amounts = Arrays.copyOf(amounts, 2 * size);
        }
        nodes[size] = node;
        amounts[size] = amount;
        size += amount == 0 ? 0 : 1;
    }

    Mass add(Mass other, double times) {
        for (int i = 0; i < other.size; i++) {
            add(other.nodes[i], times * other.amounts[i]);
        }
        return this;
    }

    Mass only(IntPredicate kept) {
        Mass some = new Mass();
        for (int i = 0; i < size; i++) {
            some.add(nodes[i], kept.test(nodes[i]) ? amounts[i] : 0);
        }
        return some;
    }

    /** Without the nodes that have less than this part of their kind. */
    Mass withoutBelow(double part, Dynamics dynamics) {
        double[] totals = new double[KINDS];
        for (int i = 0; i < size; i++) {
            totals[kindOf(nodes[i], dynamics)] += amounts[i];
        }
        Mass some = new Mass();
        for (int i = 0; i < size; i++) {
            some.add(nodes[i], Math.abs(amounts[i]) > part * totals[kindOf(nodes[i], dynamics)] ? amounts[i] : 0);
        }
        return some;
    }

    Map<Integer, Double> merged() {
        Map<Integer, Double> merged = new HashMap<>();
        for (int i = 0; i < size; i++) {
            merged.merge(nodes[i], amounts[i], Double::sum);
        }
        return merged;
    }
}
