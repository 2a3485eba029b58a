package queuewright.network;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import queuewright.numerics.Elimination;
import queuewright.numerics.Matrices;
import queuewright.numerics.Vectors;

/**
 * A time as a walk through exponential phases.
 *
 * @param start the chance of starting in each phase; for correlated times, that in the long run
 * @param rate the rate at which each phase ends
 * @param steps by phase, what may follow it: another phase, {@link #OVER}, or an end that {@linkplain #restartOf names}
 *     the phase in which the next time starts
 * @param chances of those steps
 */
public record Phases(double[] start, double[] rate, int[][] steps, double[][] chances) {
    /** The time ends, and the next one starts afresh. */
    public static final int OVER = -1;

    static Phases inSeries(int count, double rate) {
        Phases phases = new Phases(new double[count], new double[count], new int[count][], new double[count][]);
        if (count > 0) {
            phases.start[0] = 1;
            Arrays.fill(phases.rate, rate);
            Arrays.setAll(phases.steps, phase -> new int[] {phase + 1 < count ? phase + 1 : OVER});
            Arrays.fill(phases.chances, new double[] {1});
        }
        return phases;
    }

    /**
     * From the rates of each phase's steps.
     *
     * @param moves to other phases; the diagonal is not read
     * @param ends that end the time: one column if the next starts afresh, else one for each phase that it starts in
     */
    public static Phases of(double[] start, double[][] moves, double[][] ends) {
        int count = start.length;
        Phases phases = new Phases(start, new double[count], new int[count][], new double[count][]);
        for (int i = 0; i < count; i++) {
            int phase = i;
            IntToDoubleFunction rateOf =
                    step -> step >= 0 ? moves[phase][step] : ends[phase][step == OVER ? 0 : restartOf(step)];
            IntStream over = ends[i].length == 1
                    ? IntStream.of(OVER)
                    : IntStream.range(0, count).map(Phases::restartOf);
            phases.steps[i] = IntStream.concat(over, IntStream.range(0, count))
                    .filter(step -> step != phase && rateOf.applyAsDouble(step) > 0)
                    .toArray();
            phases.rate[i] = Vectors.sum(phases.steps[i], rateOf);
            phases.chances[i] = Arrays.stream(phases.steps[i])
                    .mapToDouble(step -> rateOf.applyAsDouble(step) / phases.rate[phase])
                    .toArray();
        }
        return phases;
    }

    /** For a step below {@link #OVER}, the phase in which the next time starts. It is its own inverse. */
    public static int restartOf(int step) {
        return -2 - step;
    }

    public int count() {
        return rate.length;
    }

    /** The rates between phases within one time, with −rate on the diagonal: a phase-type time's T, a MAP's D0. */
    public double[][] generator() {
        double[][] matrix = new double[count()][count()];
        for (int i = 0; i < count(); i++) {
            matrix[i][i] = -rate[i];
            for (int s = 0; s < steps[i].length; s++) {
                if (steps[i][s] >= 0) {
                    matrix[i][steps[i][s]] = rate[i] * chances[i][s];
                }
            }
        }
        return matrix;
    }

    /** The rates at which a time ends in one phase and the next starts in another: a MAP's D1. */
    public double[][] restarts() {
        double[][] matrix = new double[count()][count()];
        for (int i = 0; i < count(); i++) {
            for (int s = 0; s < steps[i].length; s++) {
                double flow = rate[i] * chances[i][s];
                if (steps[i][s] == OVER) {
                    Arrays.setAll(matrix[i], j -> flow * start[j]);
                } else if (steps[i][s] < OVER) {
                    matrix[i][restartOf(steps[i][s])] = flow;
                }
            }
        }
        return matrix;
    }

    /**
     * It solves for α (sI − T)⁻¹: the mean time in each phase from the start α, if the time is also cut off at the rate s.
     */
    public Elimination stays(double cutOff) {
        Elimination stays = new Elimination(count());
        for (int i = 0; i < count(); i++) {
            stays.addExit(i, cutOff);
            for (int s = 0; s < steps[i].length; s++) {
                if (steps[i][s] >= 0) {
                    stays.add(i, steps[i][s], rate[i] * chances[i][s]);
                } else {
                    stays.addExit(i, rate[i] * chances[i][s]);
                }
            }
        }
        return stays;
    }

    /** E[Xᵏ] = k! α (−T)⁻ᵏ 1. */
    public double moment(int order) {
        Elimination stays = stays(0);
        double[] weights = start;
        double factorial = 1;
        for (int k = 1; k <= order; k++) {
            weights = stays.solve(weights);
            factorial *= k;
        }
        return factorial * Arrays.stream(weights).sum();
    }

    /** The chances that the time exceeds 0, {@code step}, 2 {@code step}, …: α e^(Tt) 1. */
    public double[] survivals(double step, int count) {
        double[][] onward = Matrices.exponential(generator(), step);
        double[] survivals = new double[count];
        double[] weights = start;
        for (int i = 0; i < count; i++) {
            survivals[i] = Arrays.stream(weights).sum();
            weights = Matrices.times(weights, onward);
        }
        return survivals;
    }
}
