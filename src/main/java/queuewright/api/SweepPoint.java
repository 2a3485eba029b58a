package queuewright.api;

import queuewright.io.reading.Reading;
import queuewright.study.Outcome;

/** One value of a sweep, and what became of the model there. Immutable. */
public final class SweepPoint {
    private final double value;
    private final Outcome outcome;
    private final Reading reading;

    SweepPoint(double value, Outcome outcome, Reading reading) {
        this.value = value;
        this.outcome = outcome;
        this.reading = reading;
    }

    /** The value of the quantity that was varied. */
    public double value() {
        return value;
    }

    /** Whether {@link #solution} returns. */
    public boolean isSolved() {
        return outcome.answer().isPresent();
    }

    /** The solution at this value, or the exception that {@link QueueingModel#solve} would throw. */
    public Solution solution() throws InvalidModelException, NoAnswerException {
        return Solution.of(outcome, reading);
    }
}
