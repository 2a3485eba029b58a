package queuewright.solve.approximate.flows;

import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import queuewright.numerics.Vectors;

/** The long-run covariance C of a linear system with drift A and noise Q, for which A C + C Aᵀ + Q = 0. */
final class Lyapunov {
    private static final int MOST_SQUARINGS = 60;
    private static final double NEGLIGIBLE = 1e-7;

    private Lyapunov() {}

    /** Cayley's transform makes C a geometric series, which is summed by squaring. NaN if the system is unstable. */
    static RealMatrix solve(RealMatrix drift, RealMatrix noise) {
        int size = drift.getRowDimension();
        double step = Math.exp(-Vectors.sum(size, i -> Math.log(Math.abs(drift.getEntry(i, i)))) / size);
        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(size);
        RealMatrix back = lagged(drift, step, identity);
        RealMatrix power = back.scalarMultiply(2).subtract(identity);
        RealMatrix sum = back.multiply(noise).multiplyTransposed(back).scalarMultiply(2 * step);
        for (int i = 0; i < MOST_SQUARINGS; i++) {
            sum = sum.add(power.multiply(sum).multiplyTransposed(power));
            power = power.multiply(power);
            if (power.getFrobeniusNorm() < NEGLIGIBLE) {
                return sum;
            }
        }
        return sum.scalarMultiply(Double.NaN);
    }

    /** (I − tA)⁻¹ B: what is left of the kicks B after an exponential time with the mean t. */
    static RealMatrix lagged(RealMatrix drift, double time, RealMatrix kicks) {
        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(drift.getRowDimension());
        return new LUDecomposition(identity.subtract(drift.scalarMultiply(time)), 0)
                .getSolver()
                .solve(kicks);
    }
}
