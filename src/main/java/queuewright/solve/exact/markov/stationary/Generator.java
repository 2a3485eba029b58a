package queuewright.solve.exact.markov.stationary;

import java.util.Arrays;

/** The rates between the states of a continuous-time Markov chain, built row by row. */
public final class Generator {
    private int[] starts = new int[64];
    private int[] targets = new int[256];
    private double[] rates = new double[256];
    private int states;

    /** Begins the row of the next state; the first is 0. */
    public void addState() {
        if (states + 2 > starts.length) {
            starts = Arrays.copyOf(starts, 2 * starts.length);
        }
        states++;
        starts[states] = starts[states - 1];
    }

    /** Adds to the rate from the last state added. The target's row may come later; a rate to itself changes nothing. */
    public void addRate(int to, double rate) {
        if (to == states - 1 || rate == 0) {
            return;
        }
        int end = starts[states];
        for (int edge = Math.max(starts[states - 1], end - 32); edge < end; edge++) {
            if (targets[edge] == to) {
                rates[edge] += rate;
                return;
            }
        }
        if (end == targets.length) {
            targets = Arrays.copyOf(targets, end + end / 2);
            rates = Arrays.copyOf(rates, targets.length);
        }
        targets[end] = to;
        rates[end] = rate;
        starts[states]++;
    }

    public int states() {
        return states;
    }

    public int edges() {
        return starts[states];
    }

    /** A state's edges run from here to the next state's first. */
    public int firstEdge(int state) {
        return starts[state];
    }

    public int target(int edge) {
        return targets[edge];
    }

    public double rate(int edge) {
        return rates[edge];
    }
}
