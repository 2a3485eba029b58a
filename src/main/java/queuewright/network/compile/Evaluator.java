package queuewright.network.compile;

import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import queuewright.model.Element;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.expr.Expression;
import queuewright.model.expr.ExpressionException;
import queuewright.model.expr.Formula;
import queuewright.model.expr.Scope;
import queuewright.model.expr.Signal;
import queuewright.model.keys.Key;
import queuewright.model.keys.ModelKeys;
import queuewright.model.keys.NodeKeys;
import queuewright.model.keys.TimeoutKeys;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;
import queuewright.model.words.Numbers;
import queuewright.network.StateFunction;
import queuewright.network.Time;
import queuewright.network.values.Count;
import queuewright.numerics.Vectors;

/** Evaluates a model's quantities. Each fault is reported and a harmless value returned, so that checking goes on. */
final class Evaluator {
    private static final int LONGEST_QUOTED = 120;

    private final Model model;
    private final ProblemLog findings;
    private final NameIndex names;
    private final Parameters parameters;
    private final ClockCompiler clock;

    Evaluator(Model model, ProblemLog findings, NameIndex names) {
        this.model = model;
        this.findings = findings;
        this.names = names;
        this.parameters = new Parameters(model, findings);
        this.clock = new ClockCompiler(
                model, findings, number(model.horizon(), ModelKeys.HORIZON, Double.NaN, Element.MODEL));
    }

    ClockCompiler clock() {
        return clock;
    }

    /** The most that a queue ever has. Over time they may change, and may be 0. */
    int servers(@Nullable Quantity quantity, int node) {
        Signal signal = quantity == null
                ? null
                : parameters
                        .signal(quantity)
                        .orElse(
                                model.isTimed() && parameters.evaluate(quantity).orElse(1) == 0
                                        ? new Signal.Fixed(0)
                                        : null);
        return quantity == null || signal == null
                ? (int) number(quantity, NodeKeys.SERVERS, 1, Element.node(node))
                : clock.servers(signal, quantity, node);
    }

    /** The quantity's value, or {@code otherwise} if it is left out or invalid. */
    double number(@Nullable Quantity quantity, Key<?> key, double otherwise, Element element) {
        if (quantity == null) {
            return otherwise;
        }
        try {
            double value = wholeIfNearly(parameters.number(Expression.parse(quantity.text())));
            if (key.domain().holds(value)) {
                return value;
            }
            findings.error(
                    element,
                    key.name(),
                    "`" + key.name() + "` must be " + key.domain().words() + ", not " + Numbers.brief(value) + ".");
        } catch (ExpressionException invalid) {
            report(quantity, invalid, element, key);
        }
        return otherwise;
    }

    /** A value for each class; {@code otherwise} for one that is left out. */
    double[] numbers(@Nullable ByClass written, Key<?> key, double otherwise, Element element) {
        return Vectors.of(
                model.classes(),
                each -> number(written == null ? null : written.of(each.name()), key, otherwise, element));
    }

    /** Null if it is left out or invalid. */
    @Nullable
    Count count(@Nullable Quantity quantity, Key<?> key, Element element) {
        if (quantity == null) {
            return null;
        }
        try {
            return CountReader.read(Expression.parse(quantity.text()), parameters);
        } catch (ExpressionException invalid) {
            report(quantity, invalid, element, key);
            return null;
        }
    }

    Time time(Quantity quantity, Key<?> key, Element element) {
        try {
            return parameters.time(Expression.parse(quantity.text()));
        } catch (ExpressionException invalid) {
            report(quantity, invalid, element, key);
            return new Time.Exponential(1);
        }
    }

    /** A time for each class; null for one that is left out. */
    @Nullable
    Time[] times(@Nullable ByClass written, Key<?> key, Element element) {
        @Nullable Time[] times = new Time[model.classes().size()];
        if (written instanceof ByClass.Shared shared) {
            Arrays.fill(times, time(shared.value(), key, element));
        } else if (written != null) {
            for (int r = 0; r < times.length; r++) {
                Quantity time = written.of(model.classes().get(r).name());
                times[r] = time == null ? null : time(time, key, element);
            }
        }
        return times;
    }

    /** The time before a retry, when so many attempts have failed. */
    Time backoff(Quantity quantity, int failed, Element element) {
        return parameters.atAttempt(failed, () -> time(quantity, TimeoutKeys.BACKOFF, element));
    }

    /**
     * A quantity that may use the state. Its range is checked here if it does not, and by the solvers otherwise.
     *
     * @param own the node whose jobs {@code n} counts, or -1 if it counts something else
     */
    StateFunction function(Quantity quantity, Key<?> key, int own, Element element) {
        try {
            Expression whole = Expression.parse(quantity.text());
            StateScope scope = new StateScope(
                    own, (part, signal) -> clock.reading(signal, quantity, key, part.equals(whole), element));
            Formula formula = scope.bind(whole);
            if (formula instanceof Formula.Constant) {
                return StateFunction.constant(number(quantity, key, Double.NaN, element));
            }
            if (scope.usesOwn && parameters.defines("n")) {
                findings.warning(
                        element, key.name(), "in `" + key.name() + "`, n is the jobs present, not the parameter n.");
            }
            int[] reads = scope.reads.stream().mapToInt(Integer::intValue).toArray();
            return new StateFunction(
                    formula,
                    scope.usesOwn,
                    reads,
                    scope.countsClass,
                    scope.usesOwn ? StateFunction.NEVER : 0,
                    scope.timed);
        } catch (ExpressionException invalid) {
            report(quantity, invalid, element, key);
            return StateFunction.constant(Double.NaN);
        }
    }

    static String cause(String what, Quantity quantity, ExpressionException invalid) {
        String reason = String.valueOf(invalid.getMessage());
        return what + " `" + StringUtils.abbreviate(quantity.text(), "…", LONGEST_QUOTED) + "` is not valid: " + reason
                + (reason.endsWith("?") || reason.endsWith(".") ? "" : ".");
    }

    /** 0.3 / 0.1 is meant to be 3. */
    private static double wholeIfNearly(double value) {
        return Math.abs(value - Math.rint(value)) <= 4 * Math.ulp(value) && value > 1 ? Math.rint(value) : value;
    }

    private void report(Quantity quantity, ExpressionException invalid, Element element, Key<?> key) {
        findings.invalid(element, key.name(), cause("the " + key.name(), quantity, invalid), invalid);
    }

    /** The parameters and the job counts, noting which counts are used. */
    private final class StateScope implements Scope {
        private final int own;
        private final Set<Integer> reads = new TreeSet<>();
        private boolean usesOwn;
        private boolean countsClass;

        private boolean timed;
        private final BiFunction<Expression, Signal, Formula> readings;

        StateScope(int own, BiFunction<Expression, Signal, Formula> readings) {
            this.own = own;
            this.readings = readings;
        }

        /** Each largest part that reads the clock and no state becomes one reading. */
        @Override
        public Formula bind(Expression expression) throws ExpressionException {
            boolean readsState = !(expression instanceof Expression.Call call && call.isSchedule())
                    && expression
                            .parts()
                            .anyMatch(part -> part instanceof Expression.Name name
                                    ? name.name().equals("n")
                                    : part instanceof Expression.Call call
                                            && call.name().equals("n"));
            Formula formula = readsState ? Scope.super.bind(expression) : parameters.bind(expression);
            timed |= formula instanceof Signal;
            return formula instanceof Signal signal ? readings.apply(expression, signal) : formula;
        }

        @Override
        public Formula name(Expression.Name name) throws ExpressionException {
            return name.name().equals("n") ? ownJobs() : parameters.name(name);
        }

        @Override
        public Formula jobsAt(Expression.Quoted center, Expression.@Nullable Quoted jobClass)
                throws ExpressionException {
            int index = names.nodes().getOrDefault(center.text(), -1);
            if (index < 0 || !model.nodes().get(index).type().isCenter()) {
                String advice = index < 0
                        ? findings.suggestion(center.text(), names.nodes().keySet())
                        : ".";
                throw new ExpressionException("there is no center named `" + center.text() + "`" + advice);
            }
            if (jobClass != null) {
                return classJobs(index, jobClass);
            }
            if (index == own) {
                return ownJobs();
            }
            reads.add(index);
            return (n, jobs) -> jobs[index];
        }

        private Formula classJobs(int center, Expression.Quoted jobClass) throws ExpressionException {
            int index = model.indexOfClass(jobClass.text());
            if (index < 0) {
                throw new ExpressionException("there is no class named `" + jobClass.text() + "`"
                        + findings.suggestion(
                                jobClass.text(),
                                model.classes().stream().map(JobClass::name).toList()));
            }
            reads.add(center);
            countsClass = true;
            int cell = center * model.classes().size() + index;
            return (n, jobs) -> jobs[Formula.indexOfClass(jobs, cell)];
        }

        private Formula ownJobs() {
            usesOwn = true;
            return (n, jobs) -> n;
        }
    }
}
