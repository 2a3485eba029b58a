package queuewright.render.diagram;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import queuewright.model.Model;
import queuewright.model.WhenFull;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;
import queuewright.model.words.Numbers;
import queuewright.network.Time;
import queuewright.network.compile.Parameters;

/** Formats quantities for the drawing: an expression is followed by its value. Two instances are equal if their parameters and horizons are. */
public final class QuantityTexts {
    private static final double WIDEST = 170;
    private static final double WIDEST_EXPLAINED = 90;
    private static final int SKETCHED = 128;

    private final Map<String, Quantity> written;
    private final Parameters parameters;
    private final @Nullable Quantity horizon;

    public QuantityTexts(Model model) {
        written = model.parameters();
        parameters = Parameters.of(model);
        horizon = model.horizon();
    }

    /** Its values up to the horizon; none unless it changes with the clock. */
    private double[] course(Quantity quantity) {
        double end = horizon == null || quantity.isNumber() ? 0 : of(horizon);
        return end > 0
                ? parameters.signal(quantity).stream()
                        .flatMapToDouble(signal -> DoubleStream.concat(
                                        IntStream.range(0, SKETCHED).mapToDouble(i -> end * i / SKETCHED),
                                        signal.knots().filter(time -> time >= 0 && time < end))
                                .map(signal::at))
                        .map(value -> Double.isFinite(value) ? value : 0)
                        .toArray()
                : new double[0];
    }

    /** The small picture of a quantity that changes with the clock. */
    Optional<Caption> sketch(@Nullable Quantity quantity) {
        double[] values = quantity == null ? new double[0] : course(quantity);
        double most = Arrays.stream(values).max().orElse(0);
        double least = Arrays.stream(values).min().orElse(0);
        return Optional.of(values)
                .filter(any -> most > least)
                .map(any -> Caption.sketching(Arrays.stream(values)
                        .limit(SKETCHED)
                        .mapToObj(value -> (value - least) / (most - least))
                        .toList()));
    }

    /** NaN if it is invalid or depends on the state. */
    public double of(Quantity quantity) {
        return parameters.evaluate(quantity).orElse(Double.NaN);
    }

    Optional<Time> time(Quantity quantity) {
        return parameters.evaluateTime(quantity);
    }

    Optional<Time> firstBackoff(Quantity quantity) {
        return parameters.atAttempt(1, () -> time(quantity));
    }

    /** "0.04", "1/mu = 0.04", "min(n, 4)". */
    String text(Quantity quantity) {
        return text(quantity, 1);
    }

    /** With its value times a factor, which takes it to another unit. */
    String text(Quantity quantity, double factor) {
        double value = of(quantity) * factor;
        if (Double.isNaN(value)) {
            DoubleSummaryStatistics course = Arrays.stream(course(quantity)).summaryStatistics();
            return course.getMax() > course.getMin()
                    ? Numbers.rounded(course.getMin(), 3) + " to " + Numbers.rounded(course.getMax(), 3)
                    : cut(quantity.text());
        }
        return quantity.isNumber()
                ? Numbers.brief(value)
                : TextStyle.VALUE.cut(quantity.text(), WIDEST_EXPLAINED) + " = " + Numbers.rounded(value, 4);
    }

    /** Only what it comes to, if that is known. */
    String bare(Quantity quantity) {
        double value = of(quantity);
        return Double.isNaN(value) ? cut(quantity.text()) : Numbers.brief(value);
    }

    static String cut(String text) {
        return TextStyle.VALUE.cut(text, WIDEST);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof QuantityTexts values
                && values.written.equals(written)
                && Objects.equals(values.horizon, horizon);
    }

    @Override
    public int hashCode() {
        return written.hashCode();
    }

    /** "3" for all classes, or "3 small, 1 large"; empty if no class has a value. */
    Optional<String> byClass(@Nullable ByClass values) {
        if (values instanceof ByClass.Each each) {
            return listed(each.values(), (name, value) -> text(value) + " " + name);
        }
        return values instanceof ByClass.Shared shared ? Optional.of(text(shared.value())) : Optional.empty();
    }

    /** "drop small, wait large". */
    static Optional<String> rules(Map<String, WhenFull> rules) {
        return listed(rules, (name, rule) -> rule.word() + " " + name);
    }

    private static <V> Optional<String> listed(Map<String, V> values, BiFunction<String, V, String> words) {
        return values.entrySet().stream()
                .map(entry -> words.apply(entry.getKey(), entry.getValue()))
                .reduce((a, b) -> a + ", " + b);
    }
}
