package queuewright.study.measured;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.util.MathArrays;

/**
 * The confidence intervals of a least-squares fit, from its Jacobian. The errors of one row go together, as they come
 * from one run, so each interval is the wider of the classical one and a jackknife's that leaves out one row at a time
 * (MacKinnon and White, 1985).
 */
final class FitErrors {
    /** A quantity with more than this of a direction that changes nothing is not determined. */
    private static final double INVOLVED = 0.05;

    private static final double ALIKE = 0.98;

    private final int count;
    private final double[] halfWidths;
    private final List<Set<Integer>> confounded = new ArrayList<>();
    private final RealMatrix inverse;

    /**
     * @param slopes by quantity, the change of each residual with a unit of it; all 0 if it has no effect
     * @param rows the row of each residual
     * @param noise the relative error of the slopes
     */
    FitErrors(double[][] slopes, double[] residuals, int[] rows, double noise, double confidence) {
        count = slopes.length;
        double[] norms = Arrays.stream(slopes).mapToDouble(MathArrays::safeNorm).toArray();
        RealMatrix jacobian = MatrixUtils.createRealMatrix(residuals.length, count);
        for (int j = 0; j < count; j++) {
            jacobian.setColumn(j, MathArrays.scale(norms[j] > 0 ? 1 / norms[j] : 0, slopes[j]));
        }
        RealMatrix normal = jacobian.transposeMultiply(jacobian);
        SingularValueDecomposition parts = new SingularValueDecomposition(normal);
        RealMatrix sum = MatrixUtils.createRealMatrix(count, count);
        int rank = 0;
        for (int k = 0; k < count; k++) {
            RealVector direction = parts.getV().getColumnVector(k);
            if (parts.getSingularValues()[k] > noise * noise) {
                rank++;
                sum = sum.add(direction.outerProduct(direction).scalarMultiply(1 / parts.getSingularValues()[k]));
            } else {
                join(IntStream.range(0, count)
                        .filter(j -> norms[j] > 0 && Math.abs(direction.getEntry(j)) > INVOLVED)
                        .boxed()
                        .collect(Collectors.toCollection(TreeSet::new)));
            }
        }
        inverse = sum;
        int freedom = residuals.length - rank;
        int[] distinct = Arrays.stream(rows).distinct().toArray();
        double[] spread = jackknife(jacobian, residuals, rows, distinct);
        double variance = Math.pow(MathArrays.safeNorm(residuals), 2) / freedom;
        halfWidths = IntStream.range(0, count)
                .mapToDouble(j -> freedom < 1
                                || norms[j] == 0
                                || confounded.stream().anyMatch(group -> group.contains(j))
                        ? Double.POSITIVE_INFINITY
                        : Math.max(
                                        quantile(freedom, confidence) * Math.sqrt(variance * inverse.getEntry(j, j)),
                                        distinct.length < 3
                                                ? 0
                                                : quantile(distinct.length - 1, confidence) * Math.sqrt(spread[j]))
                                / norms[j])
                .toArray();
    }

    static double quantile(int freedom, double confidence) {
        return TDistribution.of(freedom).inverseCumulativeProbability((1 + confidence) / 2);
    }

    /** Without a row, the fit moves by (JᵀJ)⁻¹ Jᵢᵀ (I − Hᵢ)⁻¹ rᵢ. A row that the fit cannot do without tells nothing. */
    private double[] jackknife(RealMatrix jacobian, double[] residuals, int[] rows, int[] distinct) {
        double[] spread = new double[count];
        for (int row : distinct) {
            int[] cells =
                    IntStream.range(0, rows.length).filter(i -> rows[i] == row).toArray();
            RealMatrix own =
                    jacobian.getSubMatrix(cells, IntStream.range(0, count).toArray());
            RealMatrix pull = inverse.multiplyTransposed(own);
            DecompositionSolver rest = new LUDecomposition(
                            MatrixUtils.createRealIdentityMatrix(cells.length).subtract(own.multiply(pull)), 1e-6)
                    .getSolver();
            if (rest.isNonSingular()) {
                RealVector move = pull.operate(rest.solve(new ArrayRealVector(
                        Arrays.stream(cells).mapToDouble(i -> residuals[i]).toArray())));
                Arrays.setAll(
                        spread,
                        j -> spread[j] + Math.pow(move.getEntry(j), 2) * (distinct.length - 1) / distinct.length);
            }
        }
        return spread;
    }

    private void join(Set<Integer> group) {
        confounded.stream().filter(other -> !Collections.disjoint(other, group)).forEach(group::addAll);
        confounded.removeIf(group::containsAll);
        if (!group.isEmpty()) {
            confounded.add(group);
        }
    }

    /** Infinite if the data do not determine the quantity. */
    double halfWidth(int index) {
        return halfWidths[index];
    }

    /** Sets of quantities of which a change in one can be made up for by the others. */
    List<Set<Integer>> confounded() {
        return confounded;
    }

    /** Whether the errors of two quantities go together almost wholly. */
    boolean areAlike(int one, int other) {
        return Math.abs(inverse.getEntry(one, other))
                > ALIKE * Math.sqrt(inverse.getEntry(one, one) * inverse.getEntry(other, other));
    }
}
