package queuewright.solve.exact.separable.reduction;

import queuewright.solve.Progress;

/** Counts a computation's steps, and every few milliseconds' worth reports them and looks for a cancellation. */
public final class Meter {
    private static final long STEPS_BETWEEN_LOOKS = 2_000_000;

    private final Progress progress;
    private final double expected;
    private final String activity;
    private long spent;
    private long nextLook;

    /** {@code expected} is in the steps of {@link Solver#cost}; NaN if it is not known. */
    public Meter(Progress progress, double expected, String activity) {
        this.progress = progress;
        this.expected = expected;
        this.activity = activity;
    }

    /** See {@link Progress#shouldWrapUp}. */
    public boolean shouldWrapUp() {
        return progress.shouldWrapUp();
    }

    public void spend(long steps) {
        spent += steps;
        if (spent >= nextLook) {
            nextLook = spent + STEPS_BETWEEN_LOOKS;
            progress.checkCancelled();
            progress.report(Math.min(0.99, spent / expected), activity);
        }
    }
}
