package queuewright.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * The balance equations of a sparse Markov chain, in chances or in rates: for each state j,
 * x(j) · (exit(j) + Σ w(j, k)) = inflow(j) + Σ x(i) · w(i, j).
 *
 * <p>States are eliminated as by Grassmann, Taksar and Heyman, the least connected first. Nothing is subtracted, so a
 * loop that is left once in 10¹² rounds costs no digits. The work is kept, and a second inflow takes about a step for
 * each move. All moves must be added before the first solution.
 */
public final class Elimination {
    /** So many states that each cause so much fill-in are first tried by {@link GaussSeidel}. */
    private static final int LARGE_CORE = 100;

    private static final int HEAVY_FILL = 64;

    private final SparseRow[] out;

    /** The states with a move to each; the values are not used. */
    private final SparseRow[] in;

    private final int[] outCount;
    private final int[] inCount;
    private final boolean[] eliminated;
    private final double[] exit;
    private final List<Equation> pivots = new ArrayList<>();

    /**
     * The moves between one state and those not yet eliminated. A loop onto the state itself is on neither side.
     *
     * @param leaving the sum of {@code exit} and {@code going}
     */
    record Equation(int state, int[] from, double[] coming, int[] to, double[] going, double exit, double leaving) {
        double valueGiven(double[] inflow, double[] x) {
            double sum = inflow[state];
            for (int i = 0; i < from.length; i++) {
                sum += x[from[i]] * coming[i];
            }
            return sum / leaving;
        }

        void passOn(double[] inflow) {
            for (int k = 0; k < to.length; k++) {
                inflow[to[k]] += inflow[state] * (going[k] / leaving);
            }
        }
    }

    private record Candidate(int state, long fill) {}

    public Elimination(int states) {
        out = new SparseRow[states];
        in = new SparseRow[states];
        Arrays.setAll(out, state -> new SparseRow());
        Arrays.setAll(in, state -> new SparseRow());
        outCount = new int[states];
        inCount = new int[states];
        eliminated = new boolean[states];
        exit = new double[states];
    }

    /** Adds to w(from, to). A loop onto the same state is left out, as it would stand on both sides. */
    public void add(int from, int to, double weight) {
        if (from != to && out[from].add(to, weight)) {
            in[to].add(from, 0);
            outCount[from]++;
            inCount[to]++;
        }
    }

    /** Adds to the weight with which a state is left for no other. */
    public void addExit(int from, double weight) {
        exit[from] += weight;
    }

    /** The mean visits to each state, or with rates the mean time in it. Every state must lead to an exit. */
    public double[] solve(double[] starts) {
        double[] inflow = starts.clone();
        double[] x = new double[inflow.length];
        eliminate(-1, true);
        pivots.forEach(pivot -> pivot.passOn(inflow));
        int passed = pivots.size();
        if (passed < x.length && !GaussSeidel.solve(core(), inflow, x)) {
            eliminate(-1, false);
            pivots.subList(passed, x.length).forEach(pivot -> pivot.passOn(inflow));
        }
        return substituteBack(inflow, x);
    }

    /** The stationary weights of a chain without exits, as multiples of that of a state to which all others lead. */
    public double[] stationary(int recurrent) {
        eliminate(recurrent, false);
        double[] x = new double[exit.length];
        x[recurrent] = 1;
        return substituteBack(new double[x.length], x);
    }

    private double[] substituteBack(double[] inflow, double[] x) {
        for (int i = pivots.size() - 1; i >= 0; i--) {
            x[pivots.get(i).state] = pivots.get(i).valueGiven(inflow, x);
        }
        return x;
    }

    private void eliminate(int kept, boolean leavesCore) {
        PriorityQueue<Candidate> queue =
                new PriorityQueue<>(Comparator.comparingLong(Candidate::fill).thenComparingInt(Candidate::state));
        for (int state = 0; state < exit.length; state++) {
            if (state != kept && !eliminated[state]) {
                queue.add(candidate(state));
            }
        }
        while (!queue.isEmpty()) {
            Candidate queued = queue.remove();
            Candidate now = candidate(queued.state);
            if (now.fill > queued.fill) {
                queue.add(now);
            } else if (leavesCore && now.fill > HEAVY_FILL && queue.size() > LARGE_CORE) {
                return;
            } else {
                bypass(equation(now.state));
            }
        }
    }

    /** Leads the moves into a state straight on. */
    private void bypass(Equation pivot) {
        pivots.add(pivot);
        eliminated[pivot.state] = true;
        for (int to : pivot.to) {
            inCount[to]--;
        }
        for (int i = 0; i < pivot.from.length; i++) {
            int from = pivot.from[i];
            outCount[from]--;
            exit[from] += pivot.coming[i] * (pivot.exit / pivot.leaving);
            for (int k = 0; k < pivot.to.length; k++) {
                add(from, pivot.to[k], pivot.coming[i] * (pivot.going[k] / pivot.leaving));
            }
        }
    }

    private Candidate candidate(int state) {
        return new Candidate(state, (long) inCount[state] * outCount[state]);
    }

    private List<Equation> core() {
        return IntStream.range(0, exit.length)
                .filter(state -> !eliminated[state])
                .mapToObj(this::equation)
                .toList();
    }

    private Equation equation(int state) {
        int[] from = in[state].columns(eliminated);
        int[] to = out[state].columns(eliminated);
        double[] coming = new double[from.length];
        double[] going = new double[to.length];
        Arrays.setAll(coming, i -> out[from[i]].of(state));
        Arrays.setAll(going, k -> out[state].of(to[k]));
        return new Equation(state, from, coming, to, going, exit[state], exit[state] + Vectors.sum(going));
    }
}
