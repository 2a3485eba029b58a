package queuewright.solve.exact.markov.stationary;

import java.util.Arrays;

/** The balance equations of an irreducible chain: for each state, the rates into it and its total rate out. */
public final class Balance {
    /** Probabilities are kept above this, so that no flow vanishes and no state loses its way in. */
    static final double TINY = 1e-200;

    /** A state's incoming edges run from its entry to the next one's. */
    final int[] starts;

    final int[] sources;
    final double[] rates;
    final double[] outRates;

    Balance(int[] starts, int[] sources) {
        this.starts = starts;
        this.sources = sources;
        this.rates = new double[sources.length];
        this.outRates = new double[starts.length - 1];
    }

    /** The equations of a closed set of states, which are renumbered from 0 in their order. */
    public static Balance of(Generator generator, int[] members) {
        int[] place = new int[generator.states()];
        for (int i = 0; i < members.length; i++) {
            place[members[i]] = i;
        }
        int[] starts = new int[members.length + 1];
        for (int state : members) {
            for (int edge = generator.firstEdge(state); edge < generator.firstEdge(state + 1); edge++) {
                starts[place[generator.target(edge)] + 1]++;
            }
        }
        Arrays.parallelPrefix(starts, Integer::sum);
        Balance balance = new Balance(starts, new int[starts[members.length]]);
        int[] filled = starts.clone();
        for (int i = 0; i < members.length; i++) {
            for (int edge = generator.firstEdge(members[i]); edge < generator.firstEdge(members[i] + 1); edge++) {
                int at = filled[place[generator.target(edge)]]++;
                balance.sources[at] = i;
                balance.rates[at] = generator.rate(edge);
                balance.outRates[i] += generator.rate(edge);
            }
        }
        return balance;
    }

    int size() {
        return outRates.length;
    }

    /** One Gauss-Seidel sweep, which moves each probability by this part of the way to its balance. */
    void sweep(double[] x, boolean forwards, double step) {
        int size = size();
        for (int i = 0; i < size; i++) {
            int state = forwards ? i : size - 1 - i;
            x[state] = atLeastTiny((1 - step) * x[state] + step / outRates[state] * inflow(x, state));
        }
    }

    /** The flow that is out of balance, as a part of all flow. */
    double residual(double[] x) {
        double imbalance = 0;
        double flow = 0;
        for (int state = 0; state < size(); state++) {
            imbalance += Math.abs(inflow(x, state) - x[state] * outRates[state]);
            flow += x[state] * outRates[state];
        }
        return flow == 0 ? 0 : imbalance / flow;
    }

    /** Returns the sum that it divides by. */
    static double normalize(double[] x) {
        double sum = 0;
        for (double each : x) {
            sum += each;
        }
        for (int i = 0; i < x.length; i++) {
            x[i] = atLeastTiny(x[i] / sum);
        }
        return sum;
    }

    /** Faster than {@link Math#max}, which also orders signed zeros. */
    static double atLeastTiny(double value) {
        return value < TINY ? TINY : value;
    }

    private double inflow(double[] x, int state) {
        double flow = 0;
        for (int edge = starts[state]; edge < starts[state + 1]; edge++) {
            flow += x[sources[edge]] * rates[edge];
        }
        return flow;
    }
}
