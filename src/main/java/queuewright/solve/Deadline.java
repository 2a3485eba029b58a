package queuewright.solve;

import java.util.List;
import java.util.concurrent.CancellationException;
import queuewright.model.Element;
import queuewright.model.SolverSettings;

/**
 * The {@link Progress} of a solve with a time limit. Shortly before the limit it asks the solver to wrap up. One that
 * has heard that gets the time to write its answer down; any other is stopped at the limit, as if it were cancelled.
 */
final class Deadline extends ForwardingProgress {
    private static final double WRAP_UP_AT = 0.9;

    /** A solver that is wrapping up is stopped at this many times the limit, plus a second. */
    private static final double GRACE = 1.5;

    private final double start;
    private final double limit;
    private volatile boolean wrappingUp;
    private volatile double lastAsked = Double.NaN;

    /** Unwinds a solver that has nothing to give. */
    private static final class Passed extends CancellationException {}

    /** A solver's work. */
    interface Computation {
        List<Result> of(Request request) throws Refusal;
    }

    private Deadline(Progress outer, double limit) {
        super(outer);
        this.limit = limit;
        start = outer.clock();
    }

    /** Does the work within the request's time limit, which covers any solves inside it, and labels what is unfinished. */
    static List<Result> keep(Solver solver, Request request, Computation work) throws Refusal {
        if (!request.settings().hasTimeLimit()) {
            return work.of(request);
        }
        Deadline deadline = new Deadline(request.progress(), request.settings().timeLimit());
        try {
            List<Result> results =
                    work.of(request.withTimeLimit(SolverSettings.NO_TIME_LIMIT).with(deadline));
            return deadline.wrappingUp
                    ? results.stream().map(Deadline::unfinished).toList()
                    : results;
        } catch (Passed passed) {
            throw nothingYet(solver);
        } catch (Refusal refusal) {
            // What is wrong with an unfinished iterate says nothing about the model.
            throw deadline.wrappingUp && solver.kind() != Result.Kind.SIMULATED ? nothingYet(solver) : refusal;
        }
    }

    private static Refusal nothingYet(Solver solver) {
        return new Refusal(
                Refusal.Ground.OUT_OF_TIME,
                solver.title() + " ran out of time",
                new Obstacle(
                        Element.MODEL,
                        "It had no answer yet at the time limit.",
                        "Allow more time, or choose a quicker method."));
    }

    /** A simulation says for itself how precise it has become. */
    private static Result unfinished(Result result) {
        Result stopped = result.withSummary(result.summary() + " Stopped at the time limit.");
        return result.kind() == Result.Kind.SIMULATED
                ? stopped
                : stopped.withKind(Result.Kind.APPROXIMATE)
                        .warn(
                                "The time limit ended the iteration before it had converged. These are its last values, and their error is not known.");
    }

    @Override
    public void checkCancelled() {
        super.checkCancelled();
        if (clock() - start > (wrappingUp ? GRACE * limit + 1 : limit)) {
            throw new Passed();
        }
    }

    @Override
    public boolean hasDeadline() {
        return true;
    }

    @Override
    public boolean shouldWrapUp() {
        if (!wrappingUp) {
            double spent = clock() - start;
            // Rounds that are long beside the limit must end before one of them would run into it.
            double round = spent - lastAsked;
            lastAsked = spent;
            if (spent >= WRAP_UP_AT * limit || spent + 2 * round >= limit) {
                wrappingUp = true;
            }
        }
        return wrappingUp;
    }

    @Override
    public void report(double fraction, String activity) {
        super.report(Math.min(1, Math.max(Double.isNaN(fraction) ? 0 : fraction, (clock() - start) / limit)), activity);
    }
}
