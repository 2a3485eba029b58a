package queuewright.solve.exact.markov.geometric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import queuewright.numerics.Matrices;
import queuewright.numerics.Vectors;
import queuewright.solve.Progress;

/**
 * The matrices of levels that repeat, with the rates A0 to the next level, A1 within one and A2 to the one before. G, the
 * phase in which the chain first gets a level down, comes from logarithmic reduction, and R = A0 (−A1 − A0 G)⁻¹. Nothing is
 * subtracted, so small entries keep their digits.
 *
 * @param local without its diagonal
 * @param shortfalls by round, the largest part of a row of G that is still missing
 * @param powers R, R², R⁴, … until they vanish
 */
record RateMatrices(
        double[][] up,
        double[][] local,
        double[][] down,
        double[][] returns,
        List<Double> shortfalls,
        List<double[][]> powers) {
    /** For each cube of the phases, in the unit of a solver's cost. */
    static final double STEPS = 25;

    private static final double NEGLIGIBLE = 1e-18;

    /** Each round doubles the levels that are taken into account. */
    private static final int MOST_ROUNDS = 45;

    /** Empty if the chain is too near to being unstable. */
    static Optional<RateMatrices> of(double[][] up, double[][] local, double[][] down, Progress progress) {
        double[][] stays = stays(local, sum(up, down), progress);
        double[][] higher = times(stays, up, progress);
        double[][] lower = times(stays, down, progress);
        double[][] returns = lower;
        double[][] climbs = higher;
        List<Double> shortfalls = new ArrayList<>(List.of(norm(climbs)));
        while (!(norm(climbs) < NEGLIGIBLE)) {
            if (shortfalls.size() == MOST_ROUNDS) {
                return Optional.empty();
            }
            double[][] twiceUp = times(higher, higher, progress);
            double[][] twiceDown = times(lower, lower, progress);
            stays = stays(
                    sum(times(higher, lower, progress), times(lower, higher, progress)),
                    sum(twiceUp, twiceDown),
                    progress);
            higher = times(stays, twiceUp, progress);
            lower = times(stays, twiceDown, progress);
            returns = sum(returns, times(climbs, lower, progress));
            climbs = times(climbs, higher, progress);
            shortfalls.add(norm(climbs));
        }
        double[][] power = times(up, stays(sum(local, times(up, returns, progress)), down, progress), progress);
        List<double[][]> powers = new ArrayList<>();
        do {
            powers.add(power);
            power = times(power, power, progress);
        } while (!(norm(power) < NEGLIGIBLE) && powers.size() < MOST_ROUNDS);
        return powers.size() == MOST_ROUNDS
                ? Optional.empty()
                : Optional.of(new RateMatrices(up, local, down, returns, shortfalls, powers));
    }

    /** π R. */
    double[] next(double[] level) {
        return level.length == 0 ? level : Matrices.times(level, powers.get(0));
    }

    /** π (I − R)⁻¹ = π (I + R) (I + R²) (I + R⁴) …: the sum over this level and all above it. */
    double[] onward(double[] level) {
        double[] sum = level.clone();
        for (int i = 0; i < powers.size() && level.length > 0; i++) {
            Vectors.add(sum, Matrices.times(sum, powers.get(i)));
        }
        return sum;
    }

    /** The mean time in each phase before any of the exits is taken, by the elimination of Grassmann, Taksar and Heyman. */
    private static double[][] stays(double[][] moves, double[][] exits, Progress progress) {
        int size = moves.length;
        double[][] rates = Matrices.copy(moves);
        double[] out = Vectors.of(size, i -> Vectors.sum(exits[i]));
        double[][] times = Vectors.table(size, size);
        double[] leaving = new double[size];
        for (int k = 0; k < size; k++) {
            progress.checkCancelled();
            times[k][k] = 1;
            Arrays.fill(rates[k], 0, k + 1, 0);
            leaving[k] = out[k] + Vectors.sum(rates[k]);
            for (int i = k + 1; i < size; i++) {
                double share = rates[i][k] / leaving[k];
                if (share != 0) {
                    Vectors.add(rates[i], rates[k], share);
                    Vectors.add(times[i], times[k], share);
                    out[i] += share * out[k];
                }
            }
        }
        for (int k = size - 1; k >= 0; k--) {
            progress.checkCancelled();
            Vectors.add(times[k], Matrices.times(rates[k], times));
            for (int j = 0; j < size; j++) {
                times[k][j] /= leaving[k];
            }
        }
        return times;
    }

    private static double[][] times(double[][] left, double[][] right, Progress progress) {
        double[][] product = new double[left.length][];
        for (int i = 0; i < left.length; i++) {
            progress.checkCancelled();
            product[i] = Matrices.times(left[i], right);
        }
        return product;
    }

    private static double[][] sum(double[][] left, double[][] right) {
        double[][] sum = new double[left.length][];
        Arrays.setAll(sum, i -> Vectors.add(left[i].clone(), right[i], 1));
        return sum;
    }

    private static double norm(double[][] matrix) {
        return Arrays.stream(matrix).mapToDouble(Vectors::sum).max().orElse(0);
    }
}
