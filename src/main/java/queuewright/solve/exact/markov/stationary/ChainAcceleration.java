package queuewright.solve.exact.markov.stationary;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import queuewright.numerics.Anderson;

/** {@link Anderson}'s acceleration for a chain's probabilities, which count by their size and must add up to 1. */
final class ChainAcceleration {
    private static final int WINDOW = 5;

    /** No probability is moved by more than this logarithm beyond where the plain iteration put it. */
    private static final double MOST_SHIFT = 2;

    private final Anderson anderson = new Anderson(WINDOW);

    /** The logarithms of the iterate that was last handed out, or null after a restart. */
    private double @Nullable [] iterate;

    void restart() {
        anderson.restart();
        iterate = null;
    }

    /** Takes an iterate and its image, and replaces the image by the next iterate. */
    void improve(double[] before, double[] image) {
        double[] next =
                iterate != null ? iterate : Arrays.stream(before).map(Math::log).toArray();
        double[] logs = anderson.add(next, image);
        anderson.shift(image, 1, next);
        for (int i = 0; i < image.length; i++) {
            double shift = next[i] > MOST_SHIFT ? MOST_SHIFT : next[i] < -MOST_SHIFT ? -MOST_SHIFT : next[i];
            image[i] *= exp(shift);
            next[i] = logs[i] + shift;
        }
        double scale = Math.log(Balance.normalize(image));
        for (int i = 0; i < next.length; i++) {
            next[i] = image[i] > Balance.TINY ? next[i] - scale : Math.log(image[i]);
        }
        iterate = next;
    }

    /** Most shifts are so small that four terms give every digit. */
    private static double exp(double shift) {
        return Math.abs(shift) < 1e-4 ? 1 + shift * (1 + shift * (0.5 + shift * (1.0 / 6))) : Math.exp(shift);
    }
}
