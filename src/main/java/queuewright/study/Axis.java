package queuewright.study;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import queuewright.edit.Variable;
import queuewright.model.Model;
import queuewright.model.Numbers;
import queuewright.model.Quantity;
import queuewright.network.Compilation;
import queuewright.network.Feature;
import queuewright.network.Network;

/** A variable and the values that a sweep gives it. */
public record Axis(Variable variable, List<Double> values) {
    public Axis {
        values = List.copyOf(values);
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
                        .mapToObj(value -> whole ? Math.rint(value) : Double.parseDouble(Numbers.rounded(value, 12)))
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
}
