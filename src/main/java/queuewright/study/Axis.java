package queuewright.study;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import queuewright.edit.Variable;
import queuewright.model.Model;
import queuewright.model.Range;
import queuewright.model.values.Quantity;
import queuewright.model.words.Numbers;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.compile.Compilation;

/** A variable and the values that a sweep gives it. */
public record Axis(Variable variable, List<Double> values) {
    private static final int MOST_WHOLE_STEPS = 98;
    private static final int MOST_STEPS = 64;
    private static final int MOST_TIMES = 128;
    private static final int LOG_POINTS = 41;

    public Axis {
        values = List.copyOf(values);
    }

    /** The range's values, ascending. Unless they are listed, those of a variable that {@link #isWhole} are whole. */
    public static Axis of(Range range, Model model) throws Variable.Unknown {
        Variable variable = Variable.find(model, range.vary());
        if (Math.max(range.points(), range.values().size()) > Sweep.MOST_POINTS) {
            throw Sweep.tooManyPoints();
        }
        if (!range.values().isEmpty()) {
            return new Axis(
                    variable, range.values().stream().sorted().distinct().toList());
        }
        double low = Math.min(range.from(), range.to());
        double high = Math.max(range.from(), range.to());
        boolean whole = isWhole(variable, model);
        DoubleStream between;
        if (range.scale() == Range.Scale.LOG) {
            if (low <= 0) {
                throw new Variable.Unknown(
                        "A logarithmic range must lie above 0, and this one starts at " + Numbers.brief(low) + ".");
            }
            int count = range.points() == 0 ? LOG_POINTS : range.points();
            between = IntStream.range(1, count - 1)
                    .mapToDouble(i -> Numbers.round(low * Math.pow(high / low, i / (count - 1.0)), 6));
        } else if (range.points() > 0) {
            between = spread(variable, low, high, range.points(), false).values().stream()
                    .mapToDouble(value -> value);
        } else if (variable.equals(Variable.TIME)) {
            double step = ClockTimes.step((high - low) / MOST_TIMES, model.timeUnit(), ClockTimes.isDay(model));
            between = IntStream.rangeClosed(1, MOST_TIMES)
                    .mapToDouble(i -> Numbers.round((Math.floor(low / step) + i) * step, 12));
        } else {
            double step = whole
                    ? Math.max(1, NiceNumbers.step((high - low) / MOST_WHOLE_STEPS))
                    : NiceNumbers.step((high - low) / MOST_STEPS);
            between = IntStream.rangeClosed(1, MOST_WHOLE_STEPS)
                    .mapToDouble(i -> Numbers.round((Math.floor(low / step) + i) * step, 12));
        }
        // A share of whole jobs takes only some values.
        boolean stepwise = variable.kind() == Variable.Kind.FRACTION && variable.movesOnlyPopulations(model);
        return new Axis(
                variable,
                DoubleStream.concat(DoubleStream.of(low, high), between.filter(value -> value > low && value < high))
                        .map(value -> whole ? Math.rint(value) + 0.0 : value)
                        .map(value -> stepwise
                                ? Numbers.round(
                                        variable.valueIn(variable.set(model, value))
                                                .orElse(value),
                                        12)
                                : value)
                        .sorted()
                        .distinct()
                        .boxed()
                        .toList());
    }

    /** From {@code from} towards {@code to}, in decimal steps, so that 0.1:0.3:0.1 ends at exactly 0.3. */
    public static Axis stepped(Variable variable, double from, double to, double step) {
        BigDecimal start = BigDecimal.valueOf(from);
        BigDecimal stride = BigDecimal.valueOf(to < from ? -Math.abs(step) : Math.abs(step));
        int steps = BigDecimal.valueOf(to)
                .subtract(start)
                .divideToIntegralValue(stride)
                .intValueExact();
        return new Axis(
                variable,
                IntStream.rangeClosed(0, steps)
                        .mapToObj(i -> start.add(stride.multiply(BigDecimal.valueOf(i)))
                                .doubleValue())
                        .toList());
    }

    /** At most {@code count} evenly spaced values with both ends; {@code whole} rounds them to whole numbers. */
    public static Axis spread(Variable variable, double from, double to, int count, boolean whole) {
        return new Axis(
                variable,
                IntStream.range(0, count)
                        .mapToDouble(i -> from + (to - from) * i / Math.max(1, count - 1))
                        .mapToObj(value -> whole ? Math.rint(value) : Numbers.round(value, 12))
                        .distinct()
                        .toList());
    }

    /** Whether a variable makes sense at whole numbers only: a count, a population, or a parameter that is one. */
    public static boolean isWhole(Variable variable, Model model) {
        if (variable.kind() != Variable.Kind.PARAMETER) {
            return variable.kind() == Variable.Kind.COUNT || variable.kind() == Variable.Kind.POPULATION;
        }
        double value = variable.valueIn(model).orElse(1);
        Model between = variable.set(model, Math.floor(value) + 0.37);
        Network before = Compilation.of(model).network();
        Network after = Compilation.of(between).network();
        return value == Math.rint(value)
                && before != null
                && (after == null || after.has(Feature.FRACTIONAL_POPULATION) || isCapacity(variable, model));
    }

    private static boolean isCapacity(Variable parameter, Model model) {
        return model.resources().stream()
                .anyMatch(resource -> new Quantity(parameter.title()).equals(resource.capacity()));
    }

    /** At most so many of the values, evenly spread, with the first and the last. */
    public static List<Double> thinned(List<Double> values, int most) {
        return IntStream.range(0, most)
                .mapToObj(i -> values.get(i * (values.size() - 1) / (most - 1)))
                .distinct()
                .toList();
    }
}
