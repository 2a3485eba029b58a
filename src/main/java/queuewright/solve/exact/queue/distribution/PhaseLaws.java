package queuewright.solve.exact.queue.distribution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import queuewright.network.Phases;
import queuewright.numerics.Elimination;

/** What the formulas need of a phase-type time with the start α and the generator T. */
final class PhaseLaws {
    private PhaseLaws() {}

    /** 1 − E[e^(−sX)] = s α (sI − T)⁻¹ 1. The diagonal dominates, so elimination needs no pivoting. */
    static Complex complement(double[] start, double[][] generator, Complex s) {
        int count = start.length;
        Complex[][] rows = new Complex[count][count + 1];
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < count; j++) {
                rows[i][j] = Complex.real(-generator[i][j]).plus(i == j ? s : Complex.ZERO);
            }
            rows[i][count] = s;
        }
        for (int k = 0; k < count; k++) {
            for (int i = k + 1; i < count; i++) {
                Complex factor = rows[i][k].over(rows[k][k]);
                for (int j = k + 1; factor.size() > 0 && j <= count; j++) {
                    rows[i][j] = rows[i][j].minus(factor.times(rows[k][j]));
                }
            }
        }
        Complex sum = Complex.ZERO;
        for (int k = count - 1; k >= 0; k--) {
            Complex fromPhase = rows[k][count].over(rows[k][k]);
            sum = sum.plus(fromPhase.times(start[k]));
            for (int i = 0; i < k; i++) {
                rows[i][count] = rows[i][count].minus(rows[i][k].times(fromPhase));
            }
        }
        return sum;
    }

    /** The chance of more than k Poisson arrivals is α (λ (λI − T)⁻¹)ᵏ⁺¹ 1. */
    static IntToDoubleFunction moreArrivals(Phases phases, double rate) {
        Elimination stays = phases.stays(rate);
        List<double[]> atArrivals = new ArrayList<>(List.of(phases.start()));
        return k -> {
            while (atArrivals.size() <= k + 1) {
                double[] times = stays.solve(atArrivals.get(atArrivals.size() - 1));
                atArrivals.add(Arrays.stream(times).map(time -> rate * time).toArray());
            }
            return Arrays.stream(atArrivals.get(k + 1)).sum();
        };
    }
}
