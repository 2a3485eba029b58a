package queuewright.numerics;

import java.util.Arrays;
import java.util.List;
import queuewright.numerics.Elimination.Equation;

/** Gauss-Seidel on balance equations. It is quick just where {@link Elimination} is slow: on a mesh that mixes well. */
final class GaussSeidel {
    private static final int MOST_SWEEPS = 400;
    private static final double SETTLED = 1e-14;
    private static final double AGREED = 1e-11;

    /** Below 1, so that a periodic mesh settles too. */
    private static final double STEP = 0.9;

    private GaussSeidel() {}

    /**
     * Fills in x for these states, or returns false. Parts that hardly exchange any flow would look settled at any
     * ratio, so the answer counts only if a disturbed copy of it comes back to the same.
     */
    static boolean solve(List<Equation> equations, double[] inflow, double[] x) {
        if (!settle(equations, inflow, x)) {
            return false;
        }
        double[] disturbed = x.clone();
        Arrays.setAll(disturbed, state -> x[state] * (1 + 0.5 * Math.sin(state)));
        return settle(equations, inflow, disturbed)
                && equations.stream()
                        .mapToInt(Equation::state)
                        .allMatch(state -> Math.abs(disturbed[state] - x[state]) <= AGREED * x[state]);
    }

    private static boolean settle(List<Equation> equations, double[] inflow, double[] x) {
        double entering = Vectors.sum(equations, each -> inflow[each.state()]);
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            boolean settled = true;
            double exiting = 0;
            for (Equation each : equations) {
                double change = each.valueGiven(inflow, x) - x[each.state()];
                x[each.state()] += STEP * change;
                settled &= Math.abs(change) <= SETTLED * x[each.state()];
                exiting += x[each.state()] * each.exit();
            }
            // As much leaves as enters. Without this, a rare exit would take as many sweeps as a walk takes steps.
            double scale = exiting > 0 ? entering / exiting : 1;
            equations.forEach(each -> x[each.state()] *= scale);
            if (settled) {
                return true;
            }
        }
        return false;
    }
}
