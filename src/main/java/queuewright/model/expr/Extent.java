package queuewright.model.expr;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * Bounds on a {@link Signal} over a stretch of time, by interval arithmetic. They may be wider than its values, and
 * are never narrower, so that no peak can hide between two times that were looked at.
 *
 * @param jumps whether it may have a jump there that is no schedule's
 */
public record Extent(double low, double high, boolean jumps) {
    public Extent {
        low = Double.isNaN(low) ? Double.NEGATIVE_INFINITY : low;
        high = Double.isNaN(high) ? Double.POSITIVE_INFINITY : high;
    }

    public double width() {
        return high - low;
    }

    Extent or(Extent other) {
        return new Extent(Math.min(low, other.low), Math.max(high, other.high), jumps || other.jumps);
    }

    /** Of an operator, {@code min} or {@code max}, each of which has its extremes at the corners unless 0 is inside. */
    Extent combined(String name, DoubleBinaryOperator operator, Extent right) {
        boolean either = jumps || right.jumps;
        boolean power = name.equals("^");
        if ((name.equals("/") && right.holds(0))
                || (power && low < 0 && (right.width() > 0 || (holds(0) && right.low < 0)))) {
            return new Extent(Double.NaN, Double.NaN, either);
        }
        double a = operator.applyAsDouble(low, right.low);
        double b = operator.applyAsDouble(low, right.high);
        double c = operator.applyAsDouble(high, right.low);
        double d = operator.applyAsDouble(high, right.high);
        Extent corners =
                new Extent(Math.min(Math.min(a, b), Math.min(c, d)), Math.max(Math.max(a, b), Math.max(c, d)), either);
        return power && holds(0) ? corners.or(new Extent(0, 0, false)) : corners;
    }

    /** Of a function of one value. */
    Extent through(String name, DoubleUnaryOperator function) {
        double a = function.applyAsDouble(low);
        double b = function.applyAsDouble(high);
        return switch (name) {
            case "sin", "cos" -> {
                double top = name.equals("sin") ? Math.PI / 2 : 0;
                yield new Extent(passes(top + Math.PI) ? -1 : Math.min(a, b), passes(top) ? 1 : Math.max(a, b), jumps);
            }
            case "abs" -> new Extent(holds(0) ? 0 : Math.min(a, b), Math.max(a, b), jumps);
            case "floor", "ceil" -> new Extent(a, b, a != b);
            default -> new Extent(a, b, jumps);
        };
    }

    private boolean holds(double value) {
        return low <= value && value <= high;
    }

    private boolean passes(double angle) {
        return Math.floor((high - angle) / (2 * Math.PI)) >= Math.ceil((low - angle) / (2 * Math.PI));
    }
}
