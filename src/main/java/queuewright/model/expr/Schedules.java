package queuewright.model.expr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.DoubleStream;
import queuewright.model.words.Numbers;
import queuewright.model.words.Words;

/** Reads {@code schedule([times], [values])} and {@code ramp([times], [values])}. */
final class Schedules {
    static final Set<String> NAMES = Set.of("schedule", "ramp");

    private Schedules() {}

    /** The scope must refuse the state. */
    static Signal bind(Expression.Call call, Scope scope) throws ExpressionException {
        if (call.arguments().size() != 2
                || !(call.arguments().get(0) instanceof Expression.Items when)
                || !(call.arguments().get(1) instanceof Expression.Items what)
                || when.items().isEmpty()) {
            throw new ExpressionException("write it as " + call.name() + "([times], [values]), such as " + call.name()
                    + "([0, 8, 17], [2, 10, 4])");
        }
        if (when.items().size() != what.items().size()) {
            throw new ExpressionException("it has " + Words.counted(when.items().size(), "time") + " and "
                    + Words.counted(what.items().size(), "value") + "; give one value for each time");
        }
        double[] times = times(when.items(), scope);
        List<Signal> values = new ArrayList<>();
        for (Expression item : what.items()) {
            values.add(Objects.requireNonNull(Signal.of(scope.bind(item))));
        }
        if (call.name().equals("ramp")) {
            return ramp(times, values);
        }
        if (times[0] > 0) {
            throw new ExpressionException(
                    "it gives no value before " + Numbers.brief(times[0]) + "; begin its times with 0");
        }
        return new Signal.Steps(times, List.copyOf(values));
    }

    private static double[] times(List<Expression> items, Scope scope) throws ExpressionException {
        double[] times = new double[items.size()];
        for (int i = 0; i < times.length; i++) {
            if (!(scope.bind(items.get(i)) instanceof Formula.Constant time
                    && time.value() >= 0
                    && Double.isFinite(time.value()))) {
                throw new ExpressionException("its time number " + (i + 1) + " must be a fixed number of at least 0");
            }
            times[i] = time.value() + 0.0;
            if (i > 0 && times[i] <= times[i - 1]) {
                throw new ExpressionException("its times are out of order, as " + Numbers.brief(times[i])
                        + " comes after " + Numbers.brief(times[i - 1]) + "; list them in increasing order, each once");
            }
        }
        return times;
    }

    /** Steps whose values are the straight lines, with a level one at either end. */
    private static Signal ramp(double[] times, List<Signal> values) {
        List<Signal> lines = new ArrayList<>(List.of(values.get(0)));
        for (int i = 0; i + 1 < times.length; i++) {
            Signal part = Arithmetic.apply(
                    '/',
                    Arithmetic.apply('-', new Signal.Now(), new Signal.Fixed(times[i])),
                    new Signal.Fixed(times[i + 1] - times[i]));
            lines.add(Arithmetic.apply(
                    '+',
                    values.get(i),
                    Arithmetic.apply('*', Arithmetic.apply('-', values.get(i + 1), values.get(i)), part)));
        }
        lines.add(values.get(times.length - 1));
        return new Signal.Steps(
                DoubleStream.concat(DoubleStream.of(-1), Arrays.stream(times)).toArray(), List.copyOf(lines));
    }
}
