package queuewright.solve.measure;

/**
 * A simulated estimate that rests on few bursts is skewed: a run that saw too few of them also underrates their spread.
 * Its logarithm is much nearer to normal, so intervals are formed on that scale. A share near 1 is skewed the other way.
 */
public final class LogScaleInterval {
    /** A relative half-width beyond about this comes from a single burst, and says no more. */
    private static final double MOST_EXPONENT = 2.2;

    private LogScaleInterval() {}

    /** The longer side of the interval, from the half-width by the normal law. */
    public static double widened(MeasureKey key, double estimate, double halfWidth) {
        double rare = isNearOne(key, estimate) ? 1 - estimate : estimate;
        return rare > 0 ? rare * widened(halfWidth / rare) : halfWidth;
    }

    /** The same for a half-width that is relative to the estimate. */
    public static double widened(double relative) {
        return Math.max(relative, Math.expm1(Math.min(MOST_EXPONENT, relative)));
    }

    /** How far a value lies from an estimate, in lengths of that side of its interval; infinite if there is no error. */
    public static double distance(MeasureKey key, double estimate, double halfWidth, double value) {
        double rare = isNearOne(key, estimate) ? 1 - estimate : estimate;
        double other = isNearOne(key, estimate) ? 1 - value : value;
        if (halfWidth == 0) {
            return Double.POSITIVE_INFINITY;
        }
        return other < rare && other >= 0
                ? Math.log(rare / other) / Math.log1p(halfWidth / rare)
                : Math.abs(other - rare) / halfWidth;
    }

    /** What a precision is relative to: 1% for a share of 99%. */
    public static double scale(MeasureKey key, double value) {
        return Math.abs(isNearOne(key, value) ? 1 - value : value);
    }

    private static boolean isNearOne(MeasureKey key, double value) {
        return key.measure().unit() == Measure.Unit.FRACTION && value > 0.5 && value <= 1;
    }
}
