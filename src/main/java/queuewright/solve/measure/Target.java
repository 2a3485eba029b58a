package queuewright.solve.measure;

/**
 * A measure that is asked for by name.
 *
 * @param key may stand for all names
 * @param limit a value from which a simulation is to tell it, as for a goal; NaN if there is none
 * @param ceiling whether the measure is to stay below that, and not above
 */
public record Target(MeasureKey key, double limit, boolean ceiling) {
    public Target(MeasureKey key) {
        this(key, Double.NaN, false);
    }

    /** Whether longer queues bring the measure nearer to its limit, or further past it. */
    public boolean boundsDelay() {
        return ceiling
                ? key.measure().unit() == Measure.Unit.TIME
                        || key.measure() == Measure.JOBS
                        || key.measure() == Measure.JOBS_IN_LINE
                : key.level() instanceof Level.Within;
    }
}
