package queuewright.solve.markov;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.IntStream;

/**
 * Anderson's acceleration of a fixed-point iteration: the next iterate is the mix of the last few whose changes cancel
 * best. It works on logarithms, so that probabilities stay positive and small ones converge like large ones.
 */
final class Acceleration {
    private static final int WINDOW = 5;

    /** No probability is moved by more than this logarithm beyond where the plain iteration put it. */
    private static final double MOST_SHIFT = 2;

    private final Deque<double[]> images = new ArrayDeque<>();
    private final Deque<float[]> changes = new ArrayDeque<>();

    void restart() {
        images.clear();
        changes.clear();
    }

    /** Takes an iterate and its image, and replaces the image by the next iterate. */
    void improve(double[] before, double[] image) {
        boolean full = images.size() > WINDOW;
        double[] logs = full ? images.removeFirst() : new double[image.length];
        float[] change = full ? changes.removeFirst() : new float[image.length];
        for (int i = 0; i < image.length; i++) {
            logs[i] = Math.log(image[i]);
            change[i] = (float) (logs[i] - Math.log(before[i]));
        }
        double[][] earlier = images.toArray(double[][]::new);
        double[] mix = leastSquares(changes.toArray(float[][]::new), change, image);
        images.addLast(logs);
        changes.addLast(change);
        for (int i = 0; i < image.length && mix.length > 0; i++) {
            double shift = 0;
            for (int j = 0; j < mix.length; j++) {
                shift += mix[j] * (earlier[j][i] - logs[i]);
            }
            image[i] *= Math.exp(Math.max(-MOST_SHIFT, Math.min(MOST_SHIFT, shift)));
        }
        Balance.normalize(image);
    }

    /** The mix that makes latest + Σ mix·(earlier − latest) smallest, weighted by probability. */
    private static double[] leastSquares(float[][] earlier, float[] latest, double[] weights) {
        int count = earlier.length;
        double[][] normal = new double[count][count + 1];
        double[] difference = new double[count + 1];
        for (int i = 0; i < latest.length; i++) {
            for (int j = 0; j < count; j++) {
                difference[j] = (double) earlier[j][i] - latest[i];
            }
            difference[count] = -latest[i];
            for (int j = 0; j < count; j++) {
                double weighted = weights[i] * difference[j];
                for (int k = j; k <= count; k++) {
                    normal[j][k] += weighted * difference[k];
                }
            }
        }
        return solveSymmetric(normal);
    }

    /** Elimination on the upper triangle. An iterate that adds nothing new gets no weight. */
    private static double[] solveSymmetric(double[][] normal) {
        int count = normal.length;
        double[] diagonal =
                IntStream.range(0, count).mapToDouble(j -> normal[j][j]).toArray();
        double[] mix = new double[count];
        for (int j = 0; j < count; j++) {
            for (int row = j + 1; row < count && normal[j][j] > 1e-10 * diagonal[j]; row++) {
                for (int k = row; k <= count; k++) {
                    normal[row][k] -= normal[j][row] / normal[j][j] * normal[j][k];
                }
            }
        }
        for (int j = count - 1; j >= 0; j--) {
            double rest = normal[j][count];
            for (int k = j + 1; k < count; k++) {
                rest -= normal[j][k] * mix[k];
            }
            mix[j] = normal[j][j] > 1e-10 * diagonal[j] ? rest / normal[j][j] : 0;
        }
        return mix;
    }
}
