package queuewright.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import queuewright.edit.Expressions;
import queuewright.edit.Lists;
import queuewright.edit.Variable;
import queuewright.model.Model;
import queuewright.model.expr.Expression;
import queuewright.model.expr.ExpressionException;
import queuewright.model.expr.Formula;
import queuewright.model.expr.Signal;
import queuewright.model.values.Quantity;
import queuewright.model.values.Span;
import queuewright.network.compile.ClockedNetwork;
import queuewright.network.compile.Parameters;
import queuewright.numerics.Enclosure;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.measure.Target;

/**
 * Evaluates the user's own measures. It computes with intervals, so that one formula gives a value, the error that
 * simulated results pass on to it, and its bounds over a range of quantities. A formula that reads the clock is
 * averaged over the time that is asked about. It is for one thread.
 */
public final class OwnMeasures {
    private static final int DEEPEST = 8;
    private static final int PIECES = 96;
    private static final Set<String> RISING = Set.of("min", "max", "sqrt", "ln", "exp", "floor", "ceil");

    private final Model model;
    private final Parameters parameters;
    private final Map<Quantity, Expression> parsed = new HashMap<>();

    public OwnMeasures(Model model) {
        this.model = model;
        this.parameters = Parameters.of(model);
    }

    /** The request, with the results that the own measures in it need in their place. */
    public static Request spelledOut(Request request, Model model) {
        List<MeasureKey> own = request.targets().stream()
                .map(Target::key)
                .filter(MeasureKey::isOwn)
                .toList();
        if (own.isEmpty()) {
            return request;
        }
        OwnMeasures measures = new OwnMeasures(model);
        return request.withTargets(
                        Lists.without(request.targets(), target -> target.key().isOwn()))
                .asking(keys(model).stream()
                        .filter(key -> own.stream().anyMatch(pattern -> pattern.covers(key)))
                        .flatMap(key -> measures.inputs(key).stream())
                        .toList());
    }

    public static List<MeasureKey> keys(Model model) {
        return model.plan().measures().keySet().stream().map(MeasureKey::own).toList();
    }

    /** The one that is named cost. */
    public static Optional<MeasureKey> cost(Model model) {
        return keys(model).stream()
                .filter(key -> key.name().equalsIgnoreCase("cost"))
                .findFirst();
    }

    /** The result, and each of its regimes, with every own measure whose inputs it has. */
    public static Result addedTo(Result result, Model model) {
        if (model.plan().measures().isEmpty()) {
            return result;
        }
        OwnMeasures measures = new OwnMeasures(model);
        return (result.hasLongRun() ? measures.added(result) : result).inEachRegime(measures::added);
    }

    private Result added(Result result) {
        Map<MeasureKey, Double> values = new LinkedHashMap<>();
        Map<MeasureKey, Double> widths = new LinkedHashMap<>();
        Set<MeasureKey> filledIn = new HashSet<>(result.filledIn());
        List<String> warnings = new ArrayList<>(result.warnings());
        for (MeasureKey key : keys(model)) {
            Set<MeasureKey> inputs = inputs(key);
            if (inputs.stream().anyMatch(input -> result.measures().get(input).isEmpty())) {
                continue;
            }
            double value = range(key, input -> Enclosure.of(result.value(input)), Map.of())
                    .low();
            if (!Double.isFinite(value)) {
                warnings.add(fault(key.name()).orElse("The measure " + key.name() + " gives no finite number here."));
                continue;
            }
            values.put(key, value);
            List<MeasureKey> drawn = inputs.stream()
                    .filter(input -> result.kindOf(input) == Result.Kind.SIMULATED)
                    .toList();
            if (!drawn.isEmpty() && result.kind() != Result.Kind.SIMULATED) {
                filledIn.add(key);
            }
            if ((!drawn.isEmpty() || (result.kind() == Result.Kind.SIMULATED && !result.lacksIntervals()))
                    && drawn.stream()
                            .allMatch(input -> result.halfWidths().get(input).isPresent())) {
                // The inputs' errors may go together, so their effects are added.
                Enclosure spread = range(
                        key,
                        input -> new Enclosure(
                                Math.max(0, result.value(input) - result.halfWidth(input)),
                                result.value(input) + result.halfWidth(input)),
                        Map.of());
                widths.put(key, Math.max(spread.high() - value, value - spread.low()));
            }
        }
        return result.withMeasures(result.measures().plus(values))
                .withHalfWidths(result.halfWidths().plus(widths))
                .withFilledIn(filledIn)
                .withWarnings(warnings.stream().distinct().toList());
    }

    /** What is wrong with a measure's formula, as a sentence. */
    public Optional<String> fault(String name) {
        try {
            new Evaluation(key -> Enclosure.ANY, Map.of()).measure(name);
            return Optional.empty();
        } catch (ExpressionException invalid) {
            String cause = String.valueOf(invalid.getMessage());
            return Optional.of("Measure " + name + ": " + cause + (cause.matches(".*[.?]") ? "" : "."));
        }
    }

    /** The solvers' measures on which a measure rests; for one of those, itself. */
    public Set<MeasureKey> inputs(MeasureKey key) {
        Set<MeasureKey> inputs = new LinkedHashSet<>();
        range(
                key,
                input -> {
                    inputs.add(input);
                    return Enclosure.ANY;
                },
                Map.of());
        return inputs;
    }

    /** The quantities that a measure reads itself and that the network uses too, apart from the load. */
    public List<Variable> purchases(MeasureKey key) {
        Evaluation evaluation = new Evaluation(input -> Enclosure.ANY, Map.of());
        evaluation.range(key);
        Set<String> used = Expressions.namesReached(model.withClasses(List.of()));
        List<Variable> found = new ArrayList<>();
        for (String path : evaluation.read) {
            if (path.contains("/") ? !path.matches("(classes|system)/.*") : used.contains(path)) {
                found.add(Variable.ifKnown(model, path).orElseThrow());
            }
        }
        return found;
    }

    /** {@code varied} has quantities by their paths, in place of the model's values. NaN for a faulty formula. */
    public Enclosure range(MeasureKey key, Function<MeasureKey, Enclosure> results, Map<String, Enclosure> varied) {
        Evaluation first = new Evaluation(results, varied);
        Enclosure value = first.range(key);
        if (first.signals.isEmpty()) {
            return value;
        }
        Span span = ClockedNetwork.spanOf(model);
        double period =
                model.repeats() ? ClockedNetwork.spanOf(model.withSpan(null)).to() : Double.POSITIVE_INFINITY;
        DoubleFunction<Enclosure> at = time -> {
            Evaluation then = new Evaluation(results, varied);
            then.time = time % period;
            return then.range(key);
        };
        if (span.isInstant()) {
            return at.apply(span.to());
        }
        double[] cuts = DoubleStream.concat(
                        IntStream.rangeClosed(0, PIECES).mapToDouble(i -> span.from() + span.length() * i / PIECES),
                        first.signals.stream()
                                .flatMapToDouble(Signal::knots)
                                .filter(time -> time > span.from() && time < span.to()))
                .sorted()
                .toArray();
        double low = 0;
        double high = 0;
        // Gauss's rule of two points on each piece.
        for (int i = 1; i < cuts.length; i++) {
            double length = cuts[i] - cuts[i - 1];
            for (int side = -1; side <= 1 && length > 0; side += 2) {
                Enclosure part = at.apply(cuts[i - 1] + length * (1 + side / Math.sqrt(3)) / 2);
                low += part.low() * length / 2;
                high += part.high() * length / 2;
            }
        }
        return new Enclosure(low / span.length(), high / span.length());
    }

    private final class Evaluation {
        private final Function<MeasureKey, Enclosure> results;
        private final Map<String, Enclosure> varied;
        private final List<String> underway = new ArrayList<>();
        private final Map<String, Enclosure> known = new HashMap<>();
        private final Set<String> read = new LinkedHashSet<>();
        private final List<Signal> signals = new ArrayList<>();
        private double time;

        Evaluation(Function<MeasureKey, Enclosure> results, Map<String, Enclosure> varied) {
            this.results = results;
            this.varied = varied;
        }

        Enclosure range(MeasureKey key) {
            try {
                return key.isOwn() ? measure(key.name()) : results.apply(key);
            } catch (ExpressionException invalid) {
                return Enclosure.of(Double.NaN);
            }
        }

        Enclosure measure(String name) throws ExpressionException {
            Quantity formula = model.plan().measures().get(name);
            if (formula == null || underway.contains(name) || underway.size() > DEEPEST) {
                throw new ExpressionException(
                        formula == null
                                ? "there is no measure `" + name + "`"
                                : underway.contains(name)
                                        ? "it is defined in a circle, " + String.join(" → ", underway) + " → " + name
                                        : "it rests on more than " + DEEPEST + " measures in a row");
            }
            underway.add(name);
            Enclosure value = once("measures/" + name, formula);
            underway.remove(name);
            return value;
        }

        private Enclosure once(String path, Quantity formula) throws ExpressionException {
            Enclosure value = known.get(path);
            if (value == null) {
                Expression expression = parsed.get(formula);
                if (expression == null) {
                    expression = Expression.parse(formula.text());
                    parsed.put(formula, expression);
                }
                value = of(expression);
                known.put(path, value);
            }
            return value;
        }

        private Enclosure of(Expression expression) throws ExpressionException {
            if (expression instanceof Expression.Name name) {
                return named(name);
            } else if (expression instanceof Expression.Operation operation) {
                return of(operation.operator(), of(operation.left()), of(operation.right()));
            } else if (expression instanceof Expression.Call call
                    && List.of("result", "value").contains(call.name())) {
                if (call.arguments().size() != 1 || !(call.arguments().get(0) instanceof Expression.Quoted path)) {
                    throw new ExpressionException(call.name() + "(…) takes one path in single quotes");
                }
                return call.name().equals("result") ? result(path) : quantity(path);
            } else if (expression instanceof Expression.Call call && call.isSchedule()) {
                double value = constant(call);
                return varied.isEmpty() || call.parts().noneMatch(Expression.Name.class::isInstance)
                        ? Enclosure.of(value)
                        : Enclosure.ANY;
            } else if (expression instanceof Expression.Call call && call.isArithmetic()) {
                return called(call);
            }
            return Enclosure.of(constant(expression));
        }

        private Enclosure named(Expression.Name name) throws ExpressionException {
            String text = name.name();
            Quantity definition = model.parameters().get(text);
            if (definition == null && model.plan().measures().containsKey(text)) {
                return measure(text);
            }
            double value = constant(name);
            if (definition == null) {
                return Enclosure.of(value);
            }
            read.add(text);
            Enclosure range = varied.getOrDefault(text, varied.get("parameters/" + text));
            return range != null ? range : once(text, definition);
        }

        private Enclosure result(Expression.Quoted path) throws ExpressionException {
            Optional<String> fault = MeasurePaths.fault(path.text(), model, false);
            if (fault.isPresent()) {
                throw new ExpressionException(StringUtils.uncapitalize(fault.get()));
            }
            MeasureKey key = MeasurePaths.parse(path.text(), model).orElseThrow();
            return key.isOwn() ? measure(key.name()) : results.apply(key);
        }

        private Enclosure quantity(Expression.Quoted path) throws ExpressionException {
            try {
                Variable variable = Variable.find(model, path.text());
                if (variable.kind() == Variable.Kind.PARAMETER) {
                    return named(new Expression.Name(variable.title(), path.position()));
                }
                read.add(path.text());
                Optional<Quantity> servers = model.nodes().stream()
                        .filter(node -> variable.path().equals(Variable.pathOf("nodes", node.name(), "servers")))
                        .flatMap(node -> Stream.ofNullable(node.servers()))
                        .findFirst();
                if (servers.isPresent() && !varied.containsKey(path.text())) {
                    // They may follow a schedule.
                    return once(path.text(), servers.get());
                }
                double value = variable.valueIn(model)
                        .orElseThrow(() -> new ExpressionException("`" + path.text() + "` has no one value"));
                Enclosure range = varied.get(path.text());
                return range != null ? range : followsVaried(variable, value) ? Enclosure.ANY : Enclosure.of(value);
            } catch (Variable.Unknown unknown) {
                throw new ExpressionException(StringUtils.uncapitalize(unknown.getMessage()));
            }
        }

        /** A quantity may be written in terms of one that is varied. */
        private boolean followsVaried(Variable variable, double value) throws Variable.Unknown {
            for (Map.Entry<String, Enclosure> other : varied.entrySet()) {
                for (double end :
                        new double[] {other.getValue().low(), other.getValue().high()}) {
                    if (variable.valueIn(Variable.find(model, other.getKey()).set(model, end))
                                    .orElse(Double.NaN)
                            != value) {
                        return true;
                    }
                }
            }
            return false;
        }

        private Enclosure of(char operator, Enclosure left, Enclosure right) {
            boolean points = left.isPoint() && right.isPoint();
            return switch (operator) {
                case '+' -> new Enclosure(left.low() + right.low(), left.high() + right.high());
                case '-' -> new Enclosure(left.low() - right.high(), left.high() - right.low());
                case '*' -> left.with(right, (one, other) -> !points && (one == 0 || other == 0) ? 0 : one * other);
                case '/' ->
                    points || right.low() > 0 || right.high() < 0
                            ? left.with(right, (one, other) -> one / other)
                            : Enclosure.ANY;
                default -> points || left.low() >= 0 ? left.with(right, Math::pow) : Enclosure.ANY;
            };
        }

        private Enclosure called(Expression.Call call) throws ExpressionException {
            List<Expression> lows = new ArrayList<>();
            List<Expression> highs = new ArrayList<>();
            for (Expression argument : call.arguments()) {
                Enclosure range = of(argument);
                lows.add(new Expression.Literal(range.low(), 0));
                highs.add(new Expression.Literal(range.high(), 0));
            }
            Enclosure ends = Enclosure.between(
                    constant(new Expression.Call(call.name(), lows, call.position())),
                    constant(new Expression.Call(call.name(), highs, call.position())));
            if (lows.equals(highs) || (RISING.contains(call.name()) && !Double.isNaN(ends.low()))) {
                return ends;
            }
            if (!call.name().equals("abs")) {
                return Enclosure.ANY;
            }
            return constant(lows.get(0)) * constant(highs.get(0)) > 0 ? ends : new Enclosure(0, ends.high());
        }

        private double constant(Expression expression) throws ExpressionException {
            Formula formula = parameters.bind(expression);
            if (!(formula instanceof Signal signal)) {
                return formula.at(0, Formula.NO_JOBS);
            }
            if (model.span() == null
                    && (model.horizon() == null
                            || parameters.evaluate(model.horizon()).isEmpty())) {
                throw new ExpressionException("it changes with the clock, so the model needs a horizon");
            }
            signals.add(signal);
            return signal.at(time);
        }
    }
}
