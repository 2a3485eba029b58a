package queuewright.numerics;

import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;

/** All that is known of a number: it lies from {@code low} to {@code high}. Both are NaN if it does not exist. */
public record Enclosure(double low, double high) {
    public static final Enclosure ANY = new Enclosure(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    public static Enclosure of(double value) {
        return new Enclosure(value, value);
    }

    public static Enclosure between(double one, double other) {
        return new Enclosure(Math.min(one, other), Math.max(one, other));
    }

    public boolean isPoint() {
        return Double.compare(low, high) == 0;
    }

    /** Moore's interval arithmetic, for an operation that takes its extremes at the corners. */
    public Enclosure with(Enclosure other, DoubleBinaryOperator operation) {
        if (isPoint() && other.isPoint()) {
            return of(operation.applyAsDouble(low, other.low));
        }
        DoubleSummaryStatistics corners = DoubleStream.of(low, high)
                .flatMap(one -> DoubleStream.of(other.low, other.high).map(two -> operation.applyAsDouble(one, two)))
                .summaryStatistics();
        return Double.isNaN(corners.getMin()) ? ANY : new Enclosure(corners.getMin(), corners.getMax());
    }
}
