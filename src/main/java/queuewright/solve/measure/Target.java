package queuewright.solve.measure;

/**
 * A measure that is asked for by name.
 *
 * @param key may stand for all names
 * @param limit a value from which a simulation is to tell it, as for a goal; NaN if there is none
 */
public record Target(MeasureKey key, double limit) {
    public Target(MeasureKey key) {
        this(key, Double.NaN);
    }
}
