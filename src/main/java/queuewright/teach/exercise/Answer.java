package queuewright.teach.exercise;

import queuewright.model.units.TimeUnit;
import queuewright.solve.measure.MeasureKey;

/**
 * A question with its right answer.
 *
 * @param allowed how far from {@code value} an answer may be
 */
public record Answer(String question, MeasureKey key, double value, double halfWidth, double allowed, TimeUnit unit) {
    public boolean accepts(double given) {
        return Math.abs(given - value) <= allowed;
    }

    /** With its unit. */
    public String text() {
        return key.text(value, halfWidth, unit);
    }

    /** That of a bare number. It is the model's, as one that suits the answer would tell its size. */
    public String bareUnit() {
        return switch (key.measure().unit()) {
            case TIME -> unit.symbol();
            case SQUARED_TIME -> unit.symbol() + "²";
            case RATE -> "/" + unit.symbol();
            case FRACTION, COUNT -> "";
        };
    }
}
