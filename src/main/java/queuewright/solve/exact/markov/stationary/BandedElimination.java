package queuewright.solve.exact.markov.stationary;

import java.util.stream.IntStream;
import queuewright.numerics.Logs;
import queuewright.solve.Progress;

/**
 * The direct solution of Grassmann, Taksar and Heyman, within the band that breadth-first numbering gives. It never
 * subtracts, so every probability has full relative accuracy, however stiff the chain.
 */
public final class BandedElimination {
    private static final double MOST_OPERATIONS = 1e9;
    private static final double MOST_BYTES = 6e7;
    private static final double RESCALE_AT = 1e100;

    private final Balance balance;
    /** The farthest that an edge leads to a lower, and to a higher, state. */
    private final int down;

    private final int up;

    public BandedElimination(Balance balance) {
        this.balance = balance;
        int lower = 0;
        int higher = 0;
        for (int state = 0; state < balance.size(); state++) {
            for (int edge = balance.starts[state]; edge < balance.starts[state + 1]; edge++) {
                lower = Math.max(lower, balance.sources[edge] - state);
                higher = Math.max(higher, state - balance.sources[edge]);
            }
        }
        down = lower;
        up = higher;
    }

    /** Whether it is better than iterating. */
    boolean isAffordable() {
        return operations() <= MOST_OPERATIONS && (bytes() <= MOST_BYTES || operations() <= 4.0 * balance.size());
    }

    double operations() {
        return (double) balance.size() * down * up;
    }

    double bytes() {
        return (double) Double.BYTES * balance.size() * Math.min(balance.size(), down + up + 1);
    }

    public double[] solve(Progress progress) {
        Reduced reduced = reduce(progress);
        return substitute(reduced.rows(), reduced.downRates());
    }

    /** The logarithms of the probabilities, up to a common term, also of those beyond the range of numbers. */
    double[] logarithms(Progress progress) {
        Reduced reduced = reduce(progress);
        double[] logs = new double[balance.size()];
        for (int state = 1; state < logs.length; state++) {
            int to = state;
            logs[state] = Logs.sum(IntStream.range(Math.max(0, state - up), state)
                            .mapToDouble(source -> logs[source] + Math.log(reduced.rows()[source][to - first(source)]))
                            .toArray())
                    - Math.log(reduced.downRates()[state]);
        }
        return logs;
    }

    /** Each state's rates, and its total rate to lower states, once all higher states are eliminated. */
    private record Reduced(double[][] rows, double[] downRates) {}

    private Reduced reduce(Progress progress) {
        int size = balance.size();
        double[][] rows = new double[size][];
        for (int state = 0; state < size; state++) {
            rows[state] = new double[Math.min(size - 1, state + up) - first(state) + 1];
        }
        for (int state = 0; state < size; state++) {
            for (int edge = balance.starts[state]; edge < balance.starts[state + 1]; edge++) {
                rows[balance.sources[edge]][state - first(balance.sources[edge])] += balance.rates[edge];
            }
        }
        double[] downRates = new double[size];
        for (int state = size - 1; state > 0; state--) {
            if (state % 64 == 0) {
                progress.checkCancelled();
            }
            downRates[state] = eliminate(rows, state);
        }
        return new Reduced(rows, downRates);
    }

    private int first(int state) {
        return Math.max(0, state - down);
    }

    /** Leads the edges into a state on to where it goes, and returns its total rate to lower states. */
    private double eliminate(double[][] rows, int state) {
        double[] onward = rows[state];
        int count = state - first(state);
        int skipped = 0;
        while (skipped < count && onward[skipped] == 0) {
            skipped++;
        }
        double total = 0;
        for (int j = skipped; j < count; j++) {
            total += onward[j];
        }
        // Underflow can cut a state off from those below it, which are then that much less likely.
        total = Math.max(total, Double.MIN_NORMAL);
        for (int j = skipped; j < count; j++) {
            onward[j] /= total;
        }
        for (int source = Math.max(0, state - up); source < state; source++) {
            double[] row = rows[source];
            double rate = row[state - first(source)];
            int shift = first(state) - first(source);
            for (int j = skipped; rate > 0 && j < count; j++) {
                row[shift + j] += rate * onward[j];
            }
        }
        return total;
    }

    private double[] substitute(double[][] rows, double[] downRates) {
        double[] x = new double[rows.length];
        x[0] = 1;
        int alive = 0;
        for (int state = 1; state < x.length; state++) {
            double inflow = 0;
            for (int source = Math.max(0, state - up); source < state; source++) {
                inflow += x[source] * rows[source][state - first(source)];
            }
            if (inflow > RESCALE_AT * downRates[state]) {
                for (int earlier = alive; earlier < state; earlier++) {
                    x[earlier] *= downRates[state] / inflow;
                }
                while (alive < state && x[alive] == 0) {
                    alive++;
                }
                inflow = downRates[state];
            }
            x[state] = inflow / downRates[state];
        }
        Balance.normalize(x);
        return x;
    }
}
