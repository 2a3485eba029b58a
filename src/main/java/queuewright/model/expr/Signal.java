package queuewright.model.expr;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** A formula of the clock {@code t} and of nothing else. */
public sealed interface Signal extends Formula {
    double at(double time);

    Extent over(double from, double to);

    /** The times of the schedules and ramps in it, in any order. */
    default DoubleStream knots() {
        return DoubleStream.empty();
    }

    /** A signal has no value without a time; a compiler puts a reading of the clock in its place. */
    @Override
    default double at(double n, int[] jobs) {
        throw new IllegalStateException("a formula of the clock needs a time");
    }

    /** Null if the formula reads the state. */
    static @Nullable Signal of(Formula formula) {
        return formula instanceof Formula.Constant constant
                ? new Fixed(constant.value())
                : formula instanceof Signal signal ? signal : null;
    }

    /** The clock itself. */
    record Now() implements Signal {
        @Override
        public double at(double time) {
            return time;
        }

        @Override
        public Extent over(double from, double to) {
            return new Extent(from, to, false);
        }
    }

    /** A number. */
    record Fixed(double value) implements Signal {
        @Override
        public double at(double time) {
            return value;
        }

        @Override
        public Extent over(double from, double to) {
            return new Extent(value, value, false);
        }
    }

    /** A function of one value. */
    record OfOne(String name, DoubleUnaryOperator function, Signal argument) implements Signal {
        @Override
        public double at(double time) {
            return function.applyAsDouble(argument.at(time));
        }

        @Override
        public Extent over(double from, double to) {
            return argument.over(from, to).through(name, function);
        }

        @Override
        public DoubleStream knots() {
            return argument.knots();
        }
    }

    /** An operator, {@code min} or {@code max}. */
    record OfTwo(String name, DoubleBinaryOperator operator, Signal left, Signal right) implements Signal {
        @Override
        public double at(double time) {
            return operator.applyAsDouble(left.at(time), right.at(time));
        }

        @Override
        public Extent over(double from, double to) {
            return left.over(from, to).combined(name, operator, right.over(from, to));
        }

        @Override
        public DoubleStream knots() {
            return DoubleStream.concat(left.knots(), right.knots());
        }
    }

    /** Each value holds from its time to the next. The first also holds before its time. */
    record Steps(double[] times, List<Signal> values) implements Signal {
        @Override
        public double at(double time) {
            return values.get(stepAt(time)).at(time);
        }

        @Override
        public Extent over(double from, double to) {
            int step = stepAt(from);
            Extent all = values.get(step).over(from, Math.min(to, endOf(step)));
            for (step++; step < times.length && times[step] <= to; step++) {
                all = all.or(values.get(step).over(times[step], Math.min(to, endOf(step))));
            }
            return all;
        }

        @Override
        public DoubleStream knots() {
            return DoubleStream.concat(Arrays.stream(times), values.stream().flatMapToDouble(Signal::knots));
        }

        private int stepAt(double time) {
            int found = Arrays.binarySearch(times, time);
            return found >= 0 ? found : Math.max(0, -found - 2);
        }

        private double endOf(int step) {
            return step + 1 < times.length ? times[step + 1] : Double.POSITIVE_INFINITY;
        }
    }
}
