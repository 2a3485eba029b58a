package queuewright.ui.session;

import java.util.Optional;
import java.util.OptionalDouble;
import queuewright.model.Readout;
import queuewright.network.Network;
import queuewright.solve.Measure;
import queuewright.solve.MeasureKey;
import queuewright.solve.Result;

/** A result, and the network that it is the result of. */
public record Answer(Network network, Result result) {
    /** A measure with its unit and half-width; empty if the result does not hold it. */
    public Optional<String> text(MeasureKey key) {
        OptionalDouble found = result.measures().get(key);
        if (found.isEmpty()) {
            return Optional.empty();
        }
        double value = found.getAsDouble();
        double halfWidth = result.halfWidths().get(key).orElse(0);
        Readout readout = Readout.of(network.model());
        return Optional.of(
                switch (key.measure().unit()) {
                    case FRACTION -> Readout.percent(value, halfWidth);
                    case RATE -> readout.rate(value, halfWidth);
                    case TIME -> readout.time(value, halfWidth);
                    case SQUARED_TIME -> readout.squaredTime(value, halfWidth);
                    case COUNT -> Readout.number(value, halfWidth);
                });
    }

    /** Blocking and loss are zero in most models, and are then not worth a line. */
    public static boolean isTelling(MeasureKey key, double value) {
        return value != 0
                || !(key.measure() == Measure.BLOCKED
                        || key.measure() == Measure.DROP_RATE
                        || key.measure() == Measure.PROBABILITY_OF_LOSS);
    }

    /** What a measure is called where it is shown. */
    public static String title(MeasureKey key) {
        if (key.isPercentile()) {
            return key.level() + (key.measure() == Measure.PERCENTILE ? "% respond within" : "% wait at most");
        }
        return key.section() == MeasureKey.Section.CENTERS && key.measure() == Measure.RESPONSE_TIME
                ? "Time per visit"
                : key.title();
    }
}
