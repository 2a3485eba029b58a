package queuewright.solve.approximate.parts;

import java.util.Arrays;
import queuewright.numerics.Anderson;
import queuewright.numerics.Vectors;
import queuewright.solve.Progress;
import queuewright.solve.Refusal;
import queuewright.solve.approximate.metamodel.Convergence;
import queuewright.solve.approximate.metamodel.Iteration;

/**
 * Rounds of an {@link Iteration} over positive numbers, with {@link Anderson}'s acceleration. It forgets its history when
 * a change has grown tenfold, and moves no value by more than a factor of e beyond the plain step.
 */
public final class AcceleratedRounds implements Iteration.Round {
    private static final int WINDOW = 15;
    private static final double MOST_SHIFT = 1;
    private static final double GROWTH = 10;
    private static final double LEAST_STEP = 0.1;

    private final double[] values;
    private final Iteration.Mapping mapping;
    private final Anderson anderson = new Anderson(WINDOW);
    private double least = Double.POSITIVE_INFINITY;

    private AcceleratedRounds(double[] values, Iteration.Mapping mapping) {
        this.values = values;
        this.mapping = mapping;
    }

    /** Like {@link Iteration#settle}, but values may lie beyond the earlier ones and their images. */
    public static Convergence settle(Iteration iteration, double[] values, Progress progress, Iteration.Mapping mapping)
            throws Refusal {
        return iteration.repeat(progress, new AcceleratedRounds(values, mapping));
    }

    @Override
    public double advance(double step) throws Refusal {
        double[] image = mapping.next(values);
        double[] point = new double[values.length];
        double[] change = new double[values.length];
        double gap = 0;
        for (int i = 0; i < values.length; i++) {
            point[i] = Math.log(values[i]);
            change[i] = Math.log(image[i] / values[i]);
            gap = Math.max(gap, Math.abs(change[i]));
        }
        double size = Math.sqrt(Vectors.dot(change, change));
        if (size > GROWTH * least) {
            anderson.restart();
            least = size;
        }
        least = Math.min(least, size);
        double damping = Math.max(LEAST_STEP, step);

        double[] shift = new double[values.length];
        anderson.add(point, image);
        anderson.shift(null, damping, shift);
        double longest = Arrays.stream(shift).map(Math::abs).reduce(MOST_SHIFT, Math::max);
        for (int i = 0; i < values.length; i++) {
            values[i] *= Math.exp(damping * change[i] + shift[i] * MOST_SHIFT / longest);
        }
        return gap;
    }
}
