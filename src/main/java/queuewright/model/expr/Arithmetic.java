package queuewright.model.expr;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** The operators and functions of expressions. */
final class Arithmetic {
    private static final Map<String, DoubleBinaryOperator> OF_SEVERAL = Map.of("min", Math::min, "max", Math::max);

    private static final Map<String, DoubleUnaryOperator> OF_ONE = Map.of(
            "sqrt",
            Math::sqrt,
            "ln",
            Math::log,
            "exp",
            Math::exp,
            "sin",
            Math::sin,
            "cos",
            Math::cos,
            "abs",
            Math::abs,
            "floor",
            Math::floor,
            "ceil",
            Math::ceil);

    private Arithmetic() {}

    static Signal apply(char operator, Signal left, Signal right) {
        DoubleBinaryOperator function = switch (operator) {
            case '+' -> Double::sum;
            case '-' -> (a, b) -> a - b;
            case '*' -> (a, b) -> a * b;
            case '/' -> (a, b) -> a / b;
            default -> Math::pow;
        };
        return new Signal.OfTwo(String.valueOf(operator), function, left, right);
    }

    static Formula apply(char operator, Formula left, Formula right) {
        if (left instanceof Signal || right instanceof Signal) {
            return apply(operator, signal(left), signal(right));
        }
        Formula formula = switch (operator) {
            case '+' -> (n, jobs) -> left.at(n, jobs) + right.at(n, jobs);
            case '-' -> (n, jobs) -> left.at(n, jobs) - right.at(n, jobs);
            case '*' -> (n, jobs) -> left.at(n, jobs) * right.at(n, jobs);
            case '/' -> (n, jobs) -> left.at(n, jobs) / right.at(n, jobs);
            default -> (n, jobs) -> Math.pow(left.at(n, jobs), right.at(n, jobs));
        };
        return folded(formula, List.of(left, right));
    }

    static boolean knows(String function) {
        return OF_ONE.containsKey(function) || OF_SEVERAL.containsKey(function) || Schedules.NAMES.contains(function);
    }

    static Formula call(Expression.Call call, List<Formula> arguments) throws ExpressionException {
        DoubleBinaryOperator ofSeveral = OF_SEVERAL.get(call.name());
        if (ofSeveral != null && arguments.stream().anyMatch(Signal.class::isInstance)) {
            return arguments.stream()
                    .map(Arithmetic::signal)
                    .reduce((a, b) -> new Signal.OfTwo(call.name(), ofSeveral, a, b))
                    .orElseThrow();
        }
        if (ofSeveral != null) {
            Formula all = arguments.stream()
                    .reduce((a, b) -> (n, jobs) -> ofSeveral.applyAsDouble(a.at(n, jobs), b.at(n, jobs)))
                    .orElseThrow();
            return folded(all, arguments);
        }
        DoubleUnaryOperator ofOne = OF_ONE.get(call.name());
        if (ofOne == null) {
            Set<String> known = new TreeSet<>(OF_ONE.keySet());
            known.addAll(OF_SEVERAL.keySet());
            known.addAll(Schedules.NAMES);
            throw new ExpressionException(
                    "there is no function `" + call.name() + "`; there are " + String.join(", ", known));
        }
        if (arguments.size() != 1) {
            throw new ExpressionException("`" + call.name() + "` takes one value");
        }
        Formula argument = arguments.get(0);
        return argument instanceof Signal signal
                ? new Signal.OfOne(call.name(), ofOne, signal)
                : folded((n, jobs) -> ofOne.applyAsDouble(argument.at(n, jobs)), arguments);
    }

    private static Formula folded(Formula formula, List<Formula> operands) {
        return operands.stream().allMatch(Formula.Constant.class::isInstance)
                ? new Formula.Constant(formula.at(0, Formula.NO_JOBS))
                : formula;
    }

    /** A scope that knows the state has put readings of the clock in the place of its signals before they meet it. */
    private static Signal signal(Formula formula) {
        return Objects.requireNonNull(Signal.of(formula));
    }
}
