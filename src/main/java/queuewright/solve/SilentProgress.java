package queuewright.solve;

/**
 * A {@link Progress} for a solve within a solve: it passes on cancellation and the time limit, but no reports or worked
 * steps.
 */
record SilentProgress(Progress whole) implements Progress {
    @Override
    public boolean isCancelled() {
        return whole.isCancelled();
    }

    @Override
    public void checkCancelled() {
        whole.checkCancelled();
    }

    @Override
    public double clock() {
        return whole.clock();
    }

    @Override
    public boolean hasDeadline() {
        return whole.hasDeadline();
    }

    @Override
    public boolean shouldWrapUp() {
        return whole.shouldWrapUp();
    }
}
