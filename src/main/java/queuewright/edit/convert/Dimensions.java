package queuewright.edit.convert;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.edit.Variable;
import queuewright.model.Model;
import queuewright.model.Readout;
import queuewright.model.Typed;
import queuewright.model.expr.Expression;
import queuewright.model.expr.ExpressionException;
import queuewright.model.keys.ClassKeys;
import queuewright.model.keys.KeyTable;
import queuewright.model.keys.Keys;
import queuewright.model.units.TimeUnit;
import queuewright.model.values.Distribution;
import queuewright.model.values.Quantity;
import queuewright.model.words.NamePaths;
import queuewright.model.words.Numbers;

/**
 * Dimensional analysis. A dimension is the power of time in a quantity: 1 for a time, -1 for a rate, 0 for a plain
 * number. A parameter has the one that its uses ask for, and 0 if they disagree or leave it open, as in {@code a * b}.
 */
public final class Dimensions {
    /** Functions whose value has the dimension of their arguments. */
    private static final Set<String> PRESERVING = Set.of("min", "max", "abs");

    private static final int HIGHEST_POWER = 4;

    /** The paths of the measures that have a dimension. A test holds it against the measures' own units. */
    private static final Pattern RESULT = Pattern.compile("(?:system|total|centers|resources|timeouts)/(?:.*/)?(?:"
            + "(?<time>\\w+Time|timeInSystem|demand|(?:\\w+P|p)ercentiles/[^/]+|\\w+ResponseTime/[^/]+)"
            + "|(?<rate>throughput|dropRate|saturationRate|\\w+Throughput/[^/]+)|(?<squared>\\w+TimeVariance))");

    private final Set<String> parameters;
    private final Map<String, Integer> settled = new HashMap<>();
    private final Map<String, Integer> asked = new HashMap<>();
    private final List<Use> uses = new ArrayList<>();
    private final List<Definition> definitions = new ArrayList<>();

    private boolean clock;

    private record Use(Expression expression, int dimension) {}

    private record Definition(String parameter, Expression expression) {}

    /** Each round settles the parameters that follow from those before: first s, then load in {@code load / s}. */
    Dimensions(Model model) {
        parameters = new HashSet<>(model.parameters().keySet());
        // In a rate, n is the jobs present, whatever the parameters are called.
        parameters.remove("n");
        // The clock is a time that needs no converting, as a parameter that has been converted does not.
        if (parameters.add("t")) {
            settled.put("t", 1);
            clock = true;
        }
        Keys.withQuantities(model, (key, value) -> {
            noted(value)
                    .ifPresent(each -> uses.add(new Use(each, key.dimension().power())));
            return value;
        });
        model.parameters().forEach(this::noteSetting);
        model.scenarios().stream()
                .filter(scenario -> scenario.model() == null)
                .forEach(scenario -> scenario.set().forEach(this::noteSetting));
        do {
            settled.putAll(asked);
            asked.clear();
            uses.forEach(use -> ask(use.expression(), use.dimension()));
            definitions.stream()
                    .filter(each -> settled.containsKey(each.parameter()))
                    .forEach(each -> ask(each.expression(), ofPath(each.parameter())));
            if (asked.isEmpty()) {
                definitions.forEach(each -> of(each.expression()).ifPresent(own -> ask(each.parameter(), own)));
            }
        } while (!asked.isEmpty());
        parameters.forEach(name -> settled.putIfAbsent(name, 0));
    }

    /** By name, whether the model uses a parameter as a time, as a rate, or as neither alone. */
    public static Function<String, Typed.Kind> ofParameters(Model model) {
        Dimensions dimensions = new Dimensions(model);
        return name -> switch (dimensions.settled.getOrDefault(name, 0)) {
            case 1 -> Typed.Kind.TIME;
            case -1 -> Typed.Kind.RATE;
            default -> Typed.Kind.NUMBER;
        };
    }

    public static boolean isTime(Variable variable, Model model) {
        return variable.kind() == Variable.Kind.TIME
                || (variable.kind() == Variable.Kind.PARAMETER
                        && ofParameters(model).apply(variable.path()) == Typed.Kind.TIME);
    }

    /** A variable's value for reading: a time in the unit that suits it, and any other as a plain number. */
    public static String text(double value, Variable variable, Model model) {
        if (!Double.isFinite(value) || !isTime(variable, model)) {
            return Numbers.brief(value);
        }
        TimeUnit unit = Readout.of(model).unitOfInput(value);
        return Numbers.brief(value * model.timeUnit().seconds() / unit.seconds()) + " " + unit.symbol();
    }

    static Optional<Expression> parsed(Quantity value) {
        try {
            return Optional.of(Expression.parse(value.text()));
        } catch (ExpressionException halfTyped) {
            return Optional.empty();
        }
    }

    /** Of a parameter, or of the number at a path such as {@code nodes/CPU/rate}. */
    int ofPath(String path) {
        List<String> steps = NamePaths.split(path);
        Matcher result = RESULT.matcher(path);
        // A resource's demand is an input, in units.
        if (result.matches() && !(path.startsWith("resources/") && path.endsWith("/demand"))) {
            return result.group("time") != null
                    ? 1
                    : result.group("rate") != null ? -1 : result.group("squared") != null ? 2 : 0;
        }
        if (steps.get(0).equals("system") && steps.size() > 1) {
            return Set.of("time", "horizon").contains(steps.get(1)) ? 1 : powerOf(ClassKeys.TABLE, steps.get(1));
        }
        int key = steps.get(0).equals("arcs") ? 3 : 2;
        return steps.size() <= key
                ? settled.getOrDefault(parameterAt(path), 0)
                : Keys.ofList(steps.get(0))
                        .map(table -> powerOf(table, steps.get(key)))
                        .orElse(0);
    }

    private static int powerOf(KeyTable<?> table, String key) {
        return key.equals("rate")
                ? -1
                : table.find(key).map(each -> each.dimension().power()).orElse(0);
    }

    /** The dimension that a term has through its parameters, with its numbers as plain factors. */
    int ofTerm(Expression term) {
        return of(term).orElse(0);
    }

    /** The parts of an expression, each with the dimension that it must have if the whole has this one. */
    IdentityHashMap<Expression, Integer> ofParts(Expression whole, int dimension) {
        IdentityHashMap<Expression, Integer> parts = new IdentityHashMap<>();
        if (whole instanceof Expression.Items list) {
            list.items().forEach(item -> parts.put(item, dimension));
        } else if (whole instanceof Expression.Call call) {
            for (int i = 0; i < call.arguments().size(); i++) {
                parts.put(
                        call.arguments().get(i),
                        call.isSchedule() ? (i == 0 ? 1 : dimension) : dimension * powerOfArgument(call, i));
            }
        } else if (whole instanceof Expression.Operation operation) {
            Expression left = operation.left();
            Expression right = operation.right();
            int sign = operation.operator() == '/' ? -1 : 1;
            if (isSum(operation)) {
                parts.put(left, dimension);
                parts.put(right, dimension);
            } else if (operation.operator() == '^') {
                int power = power(operation);
                parts.put(left, power == 0 ? 0 : dimension / power);
                parts.put(right, 0);
            } else {
                of(right).ifPresent(known -> parts.put(left, dimension - sign * known));
                of(left).ifPresent(known -> parts.put(right, sign * (dimension - known)));
            }
        }
        return parts;
    }

    /** Whether it has any dimension that its parts are given: a sum, a list, a distribution, a minimum. */
    static boolean passesOn(Expression expression) {
        return expression instanceof Expression.Items
                || (expression instanceof Expression.Operation operation && isSum(operation))
                || (expression instanceof Expression.Call call
                        && (PRESERVING.contains(call.name())
                                || call.isSchedule()
                                || distribution(call).isPresent()));
    }

    /** Whether a time's lists are to stay as they are, and the factor after them takes the dimension. */
    boolean isScaledAsWhole(Expression.Call call) {
        return distribution(call)
                .filter(Distribution::hasScale)
                .filter(each -> IntStream.range(0, call.arguments().size())
                        .noneMatch(i -> powerOfList(each, i) != 0
                                && usesParameter(call.arguments().get(i))))
                .isPresent();
    }

    private int powerOfArgument(Expression.Call call, int index) {
        return distribution(call)
                .map(each -> switch (each.role(index)) {
                    case TIME -> 1;
                    case RATE -> -1;
                    case NUMBER -> 0;
                    case SCALE -> isScaledAsWhole(call) ? 1 : 0;
                    case LIST, MATRIX -> isScaledAsWhole(call) ? 0 : powerOfList(each, index);
                })
                .orElse(PRESERVING.contains(call.name()) ? 1 : call.name().equals("sqrt") ? 2 : 0);
    }

    private static int powerOfList(Distribution distribution, int index) {
        return switch (distribution.parameters().get(index)) {
            case "means", "times" -> 1;
            default -> distribution.role(index) == Distribution.Role.MATRIX ? -1 : 0;
        };
    }

    boolean usesParameter(Expression expression) {
        return parametersIn(expression).findAny().isPresent()
                || expression.parts().anyMatch(part -> part instanceof Expression.Call call && call.isSchedule())
                || expression.parts().anyMatch(part -> pathIn(part).isPresent());
    }

    /** What {@code result('…')} or {@code value('…')} reads. */
    private static Optional<String> pathIn(Expression expression) {
        return expression instanceof Expression.Call call
                        && List.of("result", "value").contains(call.name())
                        && call.arguments().get(0) instanceof Expression.Quoted path
                ? Optional.of(path.text())
                : Optional.empty();
    }

    private Stream<String> parametersIn(Expression expression) {
        return expression
                .parts()
                .flatMap(part -> part instanceof Expression.Name name ? Stream.of(name.name()) : Stream.empty())
                .filter(parameters::contains);
    }

    private void noteSetting(String path, Quantity value) {
        noted(value).ifPresent(each -> {
            if (parameters.contains(parameterAt(path))) {
                definitions.add(new Definition(parameterAt(path), each));
            } else {
                uses.add(new Use(each, ofPath(path)));
            }
        });
    }

    /** Empty if it tells nothing of any parameter. Those in a power that has no dimension must stay as they are. */
    private Optional<Expression> noted(Quantity value) {
        Optional<Expression> expression = parsed(value).filter(this::usesParameter);
        expression.stream()
                .flatMap(Expression::parts)
                .filter(part -> part instanceof Expression.Operation each && each.operator() == '^' && power(each) == 0)
                .flatMap(this::parametersIn)
                .filter(name -> !(clock && name.equals("t")))
                .forEach(name -> settled.put(name, 0));
        return expression;
    }

    private void ask(Expression expression, int dimension) {
        if (expression instanceof Expression.Name name) {
            ask(name.name(), dimension);
        } else if (usesParameter(expression)) {
            ofParts(expression, dimension).forEach(this::ask);
        }
    }

    private void ask(String name, int dimension) {
        if (parameters.contains(name) && !settled.containsKey(name)) {
            asked.merge(
                    name,
                    Math.abs(dimension) > HIGHEST_POWER ? 0 : dimension,
                    (one, other) -> one.equals(other) ? one : 0);
        }
    }

    /** Empty while it rests on a parameter that is not settled. */
    private Optional<Integer> of(Expression expression) {
        if (!usesParameter(expression)) {
            return Optional.of(0);
        }
        if (expression instanceof Expression.Name name) {
            return Optional.ofNullable(settled.get(name.name()));
        }
        if (pathIn(expression).isPresent()) {
            return pathIn(expression).map(this::ofPath);
        }
        if (expression instanceof Expression.Call call && PRESERVING.contains(call.name())) {
            return ofAny(call.arguments());
        }
        if (expression instanceof Expression.Call call
                && call.isSchedule()
                && call.arguments().get(call.arguments().size() - 1) instanceof Expression.Items values) {
            return usesParameter(values) ? ofAny(values.items()) : Optional.of(0);
        }
        if (expression instanceof Expression.Call call && call.name().equals("sqrt")) {
            return ofAny(call.arguments()).map(square -> square / 2);
        }
        if (!(expression instanceof Expression.Operation operation)) {
            return Optional.of(0);
        }
        Expression left = operation.left();
        Expression right = operation.right();
        // In 1 - p, p is a share.
        boolean isRest = operation.operator() == '-' && left instanceof Expression.Literal one && one.value() == 1;
        return switch (operation.operator()) {
            case '^' -> of(left).map(base -> base * power(operation));
            case '*' -> of(left).flatMap(one -> of(right).map(other -> one + other));
            case '/' -> of(left).flatMap(one -> of(right).map(other -> one - other));
            default -> ofAny(List.of(left, right)).or(() -> isRest ? Optional.of(0) : Optional.empty());
        };
    }

    /** A number that is added to a time is a time itself, so only parameters tell. */
    private Optional<Integer> ofAny(List<Expression> alike) {
        return alike.stream()
                .filter(this::usesParameter)
                .flatMap(each -> of(each).stream())
                .findFirst();
    }

    /** The exponent, if it is a small whole number on a bare name; else 0. */
    private static int power(Expression.Operation power) {
        return power.left() instanceof Expression.Name
                        && power.right() instanceof Expression.Literal exponent
                        && exponent.value() == Math.min(HIGHEST_POWER, Math.rint(exponent.value()))
                ? (int) exponent.value()
                : 0;
    }

    private static boolean isSum(Expression.Operation operation) {
        return operation.operator() == '+' || operation.operator() == '-';
    }

    private static Optional<Distribution> distribution(Expression.Call call) {
        return Distribution.named(call.name(), call.arguments().size());
    }

    private static String parameterAt(String path) {
        return path.replaceFirst("^parameters/", "");
    }
}
