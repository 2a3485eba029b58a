package queuewright.solve.measure;

/**
 * A measure that is asked for by name.
 *
 * @param key may stand for all names
 * @param limit a value from which a simulation is to tell it, as for a goal; NaN if there is none
 * @param ceiling whether the measure is to stay below that, and not above
 * @param sought whether a search asks, which has no use for a precise result that misses the limit
 */
public record Target(MeasureKey key, double limit, boolean ceiling, boolean sought) {
    public Target(MeasureKey key) {
        this(key, Double.NaN, false, false);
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
