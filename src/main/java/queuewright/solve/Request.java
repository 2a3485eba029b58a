package queuewright.solve;

import queuewright.model.SolverSettings;

/**
 * What is asked of a solver, beside the network.
 *
 * @param threads how many it may use; results do not depend on it
 */
public record Request(SolverSettings settings, int threads, Progress progress) {
    /** On all cores, with no way to cancel. */
    public static Request of(SolverSettings settings) {
        return new Request(settings, Runtime.getRuntime().availableProcessors(), Progress.NONE);
    }

    public Request with(Progress other) {
        return new Request(settings, threads, other);
    }
}
