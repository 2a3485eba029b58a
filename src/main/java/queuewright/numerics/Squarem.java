package queuewright.numerics;

import java.util.function.BooleanSupplier;

/**
 * Iterates a map of vectors that are not negative until it stands still. Near saturation plain iteration creeps, so
 * every two steps are extrapolated along the parabola through them (Varadhan and Roland's SQUAREM):
 * x + 2αr + α²v, with the first step r, its change v, and α = |r| / |v|. Unlike {@link Anderson}, it takes no logarithms,
 * so it suits steps that are cheap and entries that are 0.
 */
public final class Squarem {
    /** Extrapolation can circle where plain steps would not, so it rests for every other stretch of this many cycles. */
    private static final int STRETCH = 200;

    private static final int MOST_CYCLES = 30_000;

    private final BooleanSupplier timeIsUp;
    private final double[] once;
    private final double[] twice;

    /** One step of the iteration. */
    public interface Step {
        void apply(double[] from, double[] to);
    }

    public Squarem(int length, BooleanSupplier timeIsUp) {
        this.timeIsUp = timeIsUp;
        once = new double[length];
        twice = new double[length];
    }

    /** Moves {@code x} until no entry changes by more than {@code tolerance} of itself, or time is up; false if neither happens. */
    public boolean settle(double[] x, Step step, double tolerance) {
        double longest = 4;
        for (int cycle = 0; cycle < MOST_CYCLES; cycle++) {
            step.apply(x, once);
            if (isClose(x, once, tolerance) || timeIsUp.getAsBoolean()) {
                System.arraycopy(once, 0, x, 0, x.length);
                return true;
            }
            step.apply(once, twice);
            double length = Math.min(cycle / STRETCH % 2 == 0 ? longest : 1, stepLength(x));
            longest = length == longest ? 2 * longest : longest;
            while (length > 1 && !staysPositive(x, length)) {
                length = Math.max(1, length / 2);
                longest = Math.max(4, length);
            }
            for (int i = 0; i < x.length; i++) {
                twice[i] = extrapolated(x, i, length);
            }
            step.apply(twice, x);
        }
        return false;
    }

    private static boolean isClose(double[] before, double[] after, double tolerance) {
        for (int i = 0; i < before.length; i++) {
            if (Math.abs(after[i] - before[i]) > tolerance * after[i]) {
                return false;
            }
        }
        return true;
    }

    /** 1 / (1 − λ) if the error shrinks by λ a step: 1 is two plain steps, and less damps an oscillation. */
    private double stepLength(double[] x) {
        double speed = 0;
        double bend = 0;
        for (int i = 0; i < x.length; i++) {
            double first = once[i] - x[i];
            double change = twice[i] - once[i] - first;
            speed += first * first;
            bend += change * change;
        }
        return bend > 0 ? Math.max(0.25, Math.sqrt(speed / bend)) : 1;
    }

    private boolean staysPositive(double[] x, double length) {
        for (int i = 0; i < x.length; i++) {
            if (extrapolated(x, i, length) < 0.1 * twice[i]) {
                return false;
            }
        }
        return true;
    }

    private double extrapolated(double[] x, int i, double length) {
        if (length <= 1) {
            double rest = 1 - length;
            return rest * rest * x[i] + 2 * rest * length * once[i] + length * length * twice[i];
        }
        double first = once[i] - x[i];
        return x[i] + length * (2 * first + length * (twice[i] - once[i] - first));
    }
}
