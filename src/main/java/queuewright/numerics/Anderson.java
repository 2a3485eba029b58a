package queuewright.numerics;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Anderson's acceleration of a fixed-point iteration x = g(x): the next iterate is the mix of the last few whose changes
 * g(x) − x cancel best. It works on logarithms, so that values stay positive and small ones converge like large ones.
 */
public final class Anderson {
    /** Added to the diagonal of the normal equations, as a part of it, since successive changes are nearly parallel. */
    private static final double RIDGE = 1e-8;

    /** Entries are taken so many at a time, so that all passes over them but the first find them in the cache. */
    private static final int BLOCK = 512;

    private final int window;
    private final Deque<Round> rounds = new ArrayDeque<>();

    private record Round(double[] image, double[] change) {}

    /** It mixes the latest round with up to {@code window} before it. */
    public Anderson(int window) {
        this.window = window;
    }

    public void restart() {
        rounds.clear();
    }

    /** Records a round from ln x and g(x). Returns ln g(x), which the caller must not change. */
    public double[] add(double[] logs, double[] image) {
        Round round = rounds.size() > window
                ? rounds.removeFirst()
                : new Round(new double[image.length], new double[image.length]);
        for (int i = 0; i < image.length; i++) {
            round.image[i] = Math.log(image[i]);
            round.change[i] = round.image[i] - logs[i];
        }
        rounds.addLast(round);
        return round.image;
    }

    /**
     * Fills in how far the mix lies from the plain next iterate, in logarithms.
     *
     * @param weights of the entries in the sum of squared changes; null if all count alike
     * @param step the part of each change that a plain iteration makes
     */
    public void shift(double @Nullable [] weights, double step, double[] shift) {
        Round[] all = rounds.toArray(Round[]::new);
        double[] mix = solveSymmetric(normalEquations(all, weights));
        Round latest = rounds.getLast();
        Arrays.fill(shift, 0);
        for (int from = 0; from < shift.length; from += BLOCK) {
            int to = Math.min(shift.length, from + BLOCK);
            for (int j = 0; j < mix.length; j++) {
                Round other = all[j];
                double part = mix[j];
                for (int i = from; i < to; i++) {
                    shift[i] += part * (other.image[i] - latest.image[i]);
                }
                for (int i = from; step < 1 && i < to; i++) {
                    shift[i] -= part * (1 - step) * (other.change[i] - latest.change[i]);
                }
            }
        }
    }

    /** Of the mix that makes latest + Σ mix · (earlier − latest) shortest; the last column is the right side. */
    private static double[][] normalEquations(Round[] all, double @Nullable [] weights) {
        int count = all.length - 1;
        double[] latest = all[count].change;
        double[][] normal = Vectors.table(count, count + 1);
        double[] weighted = new double[Math.min(BLOCK, latest.length)];
        double[][] difference = Vectors.table(count + 1, weighted.length);
        for (int from = 0; from < latest.length; from += BLOCK) {
            int length = Math.min(BLOCK, latest.length - from);
            for (int j = 0; j <= count; j++) {
                double[] into = difference[j];
                double[] other = all[j].change;
                double part = j < count ? 1 : 0;
                for (int i = 0; i < length; i++) {
                    into[i] = part * other[from + i] - latest[from + i];
                }
            }
            for (int j = 0; j < count; j++) {
                double[] row = difference[j];
                for (int i = 0; i < weighted.length; i++) {
                    weighted[i] = i >= length ? 0 : weights == null ? row[i] : weights[from + i] * row[i];
                }
                for (int k = j; k <= count; k++) {
                    normal[j][k] += Vectors.dot(weighted, difference[k]);
                }
            }
        }
        return normal;
    }

    /** Gaussian elimination on the upper triangle. */
    private static double[] solveSymmetric(double[][] normal) {
        int count = normal.length;
        for (int j = 0; j < count; j++) {
            normal[j][j] = (1 + RIDGE) * normal[j][j] + Double.MIN_NORMAL;
        }
        for (int j = 0; j < count; j++) {
            for (int row = j + 1; row < count; row++) {
                for (int k = row; k <= count; k++) {
                    normal[row][k] -= normal[j][row] / normal[j][j] * normal[j][k];
                }
            }
        }
        double[] mix = new double[count];
        for (int j = count - 1; j >= 0; j--) {
            mix[j] = (normal[j][count] - Vectors.dot(mix, normal[j])) / normal[j][j];
        }
        return mix;
    }
}
