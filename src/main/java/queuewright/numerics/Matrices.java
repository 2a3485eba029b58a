package queuewright.numerics;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The arithmetic of small dense matrices. It avoids subtraction, so rates far apart keep their digits. */
public final class Matrices {
    private static final int TERMS = 18;

    private Matrices() {}

    public static double[][] copy(double[][] matrix) {
        return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
    }

    /** A row vector times a matrix. */
    public static double[] times(double[] row, double[][] matrix) {
        double[] product = new double[matrix[0].length];
        for (int i = 0; i < row.length; i++) {
            if (row[i] != 0) {
                Vectors.add(product, matrix[i], row[i]);
            }
        }
        return product;
    }

    public static double[][] times(double[][] left, double[][] right) {
        return Arrays.stream(left).map(row -> times(row, right)).toArray(double[][]::new);
    }

    /** e^(Tt), by uniformization over a short time, squared up to t. */
    public static double[][] exponential(double[][] generator, double time) {
        int count = generator.length;
        double fastest = IntStream.range(0, count)
                .mapToDouble(i -> -generator[i][i])
                .max()
                .orElse(1);
        int squarings = Math.max(0, Math.getExponent(fastest * time) + 1);
        double jumps = Math.scalb(fastest * time, -squarings);
        double[][] jump = new double[count][count];
        double[][] sum = new double[count][count];
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < count; j++) {
                jump[i][j] = (i == j ? 1 : 0) + generator[i][j] / fastest;
            }
        }
        for (int term = TERMS; term > 0; term--) {
            sum = times(jump, sum);
            for (int i = 0; i < count; i++) {
                for (int j = 0; j < count; j++) {
                    sum[i][j] = sum[i][j] * jumps / term + (i == j ? Math.exp(-jumps) : 0);
                }
            }
        }
        for (int i = 0; i < squarings; i++) {
            sum = times(sum, sum);
        }
        return sum;
    }

    /** For each pair of states, the smallest entry on the best way from one to the other; 0 if there is no way. */
    public static double[][] widestWays(double[][] entries) {
        int count = entries.length;
        double[][] widest = copy(entries);
        for (int k = 0; k < count; k++) {
            widest[k][k] = Double.POSITIVE_INFINITY;
            for (int i = 0; i < count; i++) {
                for (int j = 0; j < count; j++) {
                    widest[i][j] = Math.max(widest[i][j], Math.min(widest[i][k], widest[k][j]));
                }
            }
        }
        return widest;
    }
}
