package queuewright.solve.auto;

import queuewright.solve.Request;

/** Divides a request's time limit among methods that are tried in turn. Without a limit, every share is endless. */
public final class TimeLimitSplit {
    /** Of the time left, for a method that has others after it. */
    private static final double SHARE = 0.6;

    /** Of the limit: what a method gets even if those before it have overrun. */
    private static final double LEAST = 0.1;

    private static final double STEPS_PER_SECOND = 1e9;

    private final Request request;
    private final double start;

    public TimeLimitSplit(Request request) {
        this.request = request;
        start = request.progress().clock();
    }

    /** The work that fits in a first share, in the unit of {@link Solver#cost}. */
    public double steps() {
        return SHARE * request.settings().timeLimit() * STEPS_PER_SECOND;
    }

    boolean affords(double cost) {
        return cost <= steps();
    }

    Request share() {
        return request.withTimeLimit(SHARE * left());
    }

    Request rest() {
        return request.withTimeLimit(left());
    }

    private double left() {
        double limit = request.settings().timeLimit();
        return Math.max(LEAST * limit, limit - (request.progress().clock() - start));
    }
}
