package queuewright.network.compile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Timeout;
import queuewright.model.expr.Expression;
import queuewright.model.expr.ExpressionException;
import queuewright.model.expr.Formula;
import queuewright.model.expr.Names;
import queuewright.model.expr.Scope;
import queuewright.model.expr.Signal;
import queuewright.model.values.Distribution;
import queuewright.model.values.Quantity;
import queuewright.network.Time;

/** The values of a model's parameters, which may use each other in any order. */
public final class Parameters implements Scope {
    private static final int DEEPEST = 100;

    private static final Formula NO_VALUE = new Formula.Constant(Double.NaN);

    private final Map<String, Quantity> written;
    private final Map<String, Integer> places = new HashMap<>();
    private final Map<String, Formula> values = new HashMap<>();
    private final List<String> underway = new ArrayList<>();
    private final ProblemLog findings;

    /** While a backoff is evaluated, the attempts that have failed; else 0. */
    private int attempt;

    Parameters(Model model, ProblemLog findings) {
        this.written = model.parameters();
        this.findings = findings;
        written.keySet().forEach(name -> places.put(name, places.size()));
        written.keySet().forEach(this::resolve);
    }

    /** Works for any model, however unfinished. */
    public static Parameters of(Model model) {
        return new Parameters(model, new ProblemLog(model));
    }

    /** The quantity's value; empty if it is invalid or depends on the state. */
    public OptionalDouble evaluate(Quantity quantity) {
        try {
            return OptionalDouble.of(number(Expression.parse(quantity.text())));
        } catch (ExpressionException invalid) {
            return OptionalDouble.empty();
        }
    }

    /** Empty unless the quantity is valid and changes with the clock alone. */
    public Optional<Signal> signal(Quantity quantity) {
        try {
            return bind(Expression.parse(quantity.text())) instanceof Signal signal
                    ? Optional.of(signal)
                    : Optional.empty();
        } catch (ExpressionException invalid) {
            return Optional.empty();
        }
    }

    /** The time that a quantity describes; empty if it is invalid. */
    public Optional<Time> evaluateTime(Quantity quantity) {
        try {
            return Optional.of(time(Expression.parse(quantity.text())));
        } catch (ExpressionException invalid) {
            return Optional.empty();
        }
    }

    @Override
    public Formula name(Expression.Name name) throws ExpressionException {
        String text = name.name();
        if (attempt > 0 && text.equals(Timeout.ATTEMPT)) {
            return new Formula.Constant(attempt);
        }
        if (!written.containsKey(text)) {
            if (text.equals("t") || text.equals("pi")) {
                return text.equals("t") ? new Signal.Now() : new Formula.Constant(Math.PI);
            }
            throw text.equals("n")
                    ? stateless()
                    : new ExpressionException(
                            "there is no parameter `" + text + "`" + findings.suggestion(text, written.keySet()), text);
        }
        if (underway.contains(text)) {
            String circle = String.join(" → ", underway.subList(underway.indexOf(text), underway.size()));
            throw new ExpressionException("it is defined in a circle, " + circle + " → " + text);
        }
        if (underway.size() > DEEPEST) {
            throw new ExpressionException("it rests on more than " + DEEPEST + " parameters that come after it");
        }
        Formula value = resolve(text);
        if (value.equals(NO_VALUE)) {
            throw new ExpressionException("the parameter `" + text + "` has no value");
        }
        return value;
    }

    @Override
    public Formula jobsAt(Expression.Quoted center, Expression.@Nullable Quoted jobClass) throws ExpressionException {
        throw stateless();
    }

    /** What {@code evaluation} gives for a backoff, when so many attempts have failed. */
    public <T> T atAttempt(int failed, Supplier<T> evaluation) {
        attempt = failed;
        T value = evaluation.get();
        attempt = 0;
        return value;
    }

    boolean defines(String name) {
        return written.containsKey(name);
    }

    double number(Expression expression) throws ExpressionException {
        return number(bind(expression));
    }

    private static double number(Formula formula) throws ExpressionException {
        if (formula instanceof Signal) {
            throw new ExpressionException(
                    "it changes with the clock `t`, as only an arrival rate, a speed, `servers` or a probability can; for a service time that changes, give the center a `speed`");
        }
        double value = formula.at(0, Formula.NO_JOBS);
        if (!Double.isFinite(value)) {
            throw new ExpressionException("it gives " + (Double.isNaN(value) ? "no number" : "infinity"));
        }
        // Adding zero turns -0 into 0.
        return value + 0.0;
    }

    Time time(Expression expression) throws ExpressionException {
        // Users of other tools write exp for an exponential time.
        if (expression instanceof Expression.Call call
                && (!call.isArithmetic() || call.name().equals("exp"))) {
            Optional<Distribution> distribution =
                    Distribution.named(call.name(), call.arguments().size());
            if (distribution.isPresent()) {
                return Times.of(new TimeArguments(distribution.get(), call.arguments(), this));
            }
            if (Distribution.words().contains(call.name())) {
                throw misused(call.name());
            }
            String meant = call.name().equals("exp") ? "exponential" : call.name();
            throw new ExpressionException(
                    "there is no distribution `" + call.name() + "`" + Names.didYouMean(meant, Distribution.words())
                            + " The distributions are " + String.join(", ", Distribution.words()) + ".");
        }
        if (expression instanceof Expression.Name name
                && !defines(name.name())
                && Distribution.words().contains(name.name())) {
            throw misused(name.name());
        }
        return Times.of(new TimeArguments(Distribution.EXPONENTIAL, List.of(expression), this));
    }

    /** The parameter's value, or {@link #NO_VALUE} after reporting why it has none. */
    private Formula resolve(String name) {
        Formula known = values.get(name);
        if (known != null) {
            return known;
        }
        Element element = Element.parameter(places.getOrDefault(name, 0));
        Quantity quantity = Objects.requireNonNull(written.get(name));
        if (!Names.isName(name)) {
            findings.error(
                    element,
                    "name",
                    "a parameter's name must start with a letter and hold only letters, digits and _.");
        }
        Formula value = NO_VALUE;
        underway.add(name);
        try {
            Expression expression = Expression.parse(quantity.text());
            // From here and not from inside the expression, lest each parameter's depth add to the stack.
            for (Expression part : expression.parts().toList()) {
                if (part instanceof Expression.Name used
                        && defines(used.name())
                        && underway.size() <= DEEPEST
                        && !underway.contains(used.name())) {
                    resolve(used.name());
                }
            }
            Formula formula = bind(expression);
            value = formula instanceof Signal ? formula : new Formula.Constant(number(formula));
        } catch (ExpressionException invalid) {
            findings.invalid(element, "value", Evaluator.cause("the value", quantity, invalid), invalid);
        }
        underway.remove(underway.size() - 1);
        values.put(name, value);
        return value;
    }

    private static ExpressionException misused(String distribution) {
        return new ExpressionException(Arrays.stream(Distribution.values())
                .filter(each -> each.isCalled(distribution))
                .map(Distribution::usage)
                .collect(Collectors.joining(" or ", "write it as ", "")));
    }

    private static ExpressionException stateless() {
        return new ExpressionException(
                "only a speed, an arrival rate, a probability or balking can use `n`, the jobs present");
    }

    double[] numbers(List<Expression> expressions) throws ExpressionException {
        double[] numbers = new double[expressions.size()];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = number(expressions.get(i));
        }
        return numbers;
    }
}
