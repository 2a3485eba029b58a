package queuewright.model.values;

import java.util.List;

/** A factor on a center's service rate. */
public sealed interface Speed {
    /** An expression that may use {@code n} and {@code n('Center')}. */
    record Rule(Quantity expression) implements Speed {}

    /** The factor with 1, 2, … jobs present; the last entry repeats. */
    record Table(List<Quantity> entries) implements Speed {
        public Table {
            entries = List.copyOf(entries);
        }
    }
}
