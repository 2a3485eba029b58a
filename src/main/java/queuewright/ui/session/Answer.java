package queuewright.ui.session;

import java.util.Optional;
import queuewright.network.Network;
import queuewright.solve.Measure;
import queuewright.solve.MeasureKey;
import queuewright.solve.Result;

/** A result, and the network that it is the result of. */
public record Answer(Network network, Result result) {
    /** A measure with its unit and half-width; empty if the result does not hold it. */
    public Optional<String> text(MeasureKey key) {
        return result.text(key, network.model().timeUnit());
    }

    /** Blocking and loss are zero in most models, and are then not worth a line. */
    public static boolean isTelling(MeasureKey key, double value) {
        return value != 0
                || !(key.measure() == Measure.BLOCKED
                        || key.measure() == Measure.DROP_RATE
                        || key.measure() == Measure.PROBABILITY_OF_LOSS);
    }

    public String title(MeasureKey key) {
        return key.title(network.model().timeUnit());
    }
}
