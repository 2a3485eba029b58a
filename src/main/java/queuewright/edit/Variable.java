package queuewright.edit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.expr.Names;
import queuewright.model.values.Quantity;
import queuewright.model.values.Span;
import queuewright.model.words.NamePaths;
import queuewright.model.words.Words;

/**
 * A number of a model that can be read and set by its name: a parameter, or a path such as {@code nodes/CPU/rate}.
 *
 * @param title for a menu or an axis: "Service rate of CPU"
 */
public record Variable(
        String path,
        String title,
        Kind kind,
        Function<Model, OptionalDouble> getter,
        BiFunction<Model, Quantity, Model> setter) {
    /** The instant that a model is asked about. */
    public static final Variable TIME = new Variable(
            Span.PATH,
            "Time",
            Kind.CLOCK,
            in -> in.span() == null
                    ? OptionalDouble.empty()
                    : OptionalDouble.of(in.span().to()),
            (in, time) -> time.isNumber() ? in.withSpan(Span.at(time.number())) : in);

    /** What a variable measures. */
    public enum Kind {
        PARAMETER,
        POPULATION,
        ARRIVAL_RATE,
        SERVICE_RATE,
        TIME,
        /** Takes whole numbers only: servers, a capacity. */
        COUNT,
        /** From 0 to 1: a probability, or a class's share. */
        FRACTION,
        /** A coefficient of variation. */
        VARIABILITY,
        /** The instant that the model is asked about. */
        CLOCK,
        OTHER
    }

    /** A name that stands for no number of the model, or values that the number cannot take. */
    public static final class Unknown extends Exception {
        private static final long serialVersionUID = 1L;

        public Unknown(String message) {
            super(message);
        }

        @Override
        public String getMessage() {
            return String.valueOf(super.getMessage());
        }
    }

    /** The variable works on this model, and on any with the same elements in the same order. */
    public static Variable find(Model model, String name) throws Unknown {
        return VariablePaths.find(model, name);
    }

    /** Like {@link #find}, but empty where that fails. */
    public static Optional<Variable> ifKnown(Model model, String name) {
        try {
            return Optional.of(find(model, name));
        } catch (Unknown unknown) {
            return Optional.empty();
        }
    }

    /** What is worth plotting against: parameters, populations, arrival rates, service rates and capacities. */
    public static List<Variable> all(Model model) {
        return VariableLists.usual(model);
    }

    /** Those of {@link #all}, then times, variability, servers, probabilities and the rest. */
    public static List<Variable> every(Model model) {
        return VariableLists.every(model);
    }

    /**
     * The variable for a number on the drawing or in a form. Where the number is a parameter's bare name, it is that
     * parameter.
     *
     * @param key as in the file, or {@code cv}
     * @param jobClass null for a value that is not one class's own
     */
    public static Optional<Variable> at(Model model, Element element, String key, @Nullable String jobClass) {
        return VariableLists.at(model, element, key, jobClass);
    }

    /** Sets them in order, but shares after totals, and probabilities together so that none undoes another. */
    public static Model setAll(Model model, Map<Variable, Double> values) {
        Map<Integer, Quantity> probabilities = new LinkedHashMap<>();
        List<Map.Entry<Variable, Double>> inOrder = new ArrayList<>(values.entrySet());
        inOrder.sort(Comparator.comparing(entry -> entry.getKey().kind == Kind.FRACTION));
        Model changed = model;
        for (Map.Entry<Variable, Double> entry : inOrder) {
            String path = entry.getKey().path;
            if (path.startsWith("arcs/")
                    && VariableArcs.isProbability(NamePaths.split(path).get(3))) {
                VariableArcs.matching(model, NamePaths.split(path))
                        .forEach(arc -> probabilities.put(arc, Quantity.of(entry.getValue())));
            } else {
                changed = entry.getKey().set(changed, entry.getValue());
            }
        }
        return probabilities.isEmpty() ? changed : VariableArcs.set(changed, probabilities);
    }

    /** The message for a name that is not among those known. */
    public static String noSuch(String kind, String name, List<String> known) {
        String hint = Names.closest(name, known).isPresent() || known.isEmpty()
                ? Names.didYouMean(name, known)
                : "; the choice is among " + Words.list(known) + ".";
        return "There is no " + kind + " named `" + name + "`" + hint;
    }

    /** A path from its steps, with {@code ~1} for each slash in a name. */
    public static String pathOf(String... steps) {
        return NamePaths.join(List.of(steps));
    }

    /** Empty if it is left out, invalid or depends on the state. */
    public OptionalDouble valueIn(Model model) {
        return getter.apply(model);
    }

    /** Setting a time or a rate keeps the distribution's shape. */
    public Model set(Model model, double value) {
        return bind(model, Quantity.of(value));
    }

    /** Whether setting it changes nothing but closed classes' populations. */
    public boolean movesOnlyPopulations(Model model) {
        return switch (kind) {
            case POPULATION -> true;
            case PARAMETER ->
                !Expressions.namesReached(
                                model.withClasses(Lists.mapped(model.classes(), each -> each.withPopulation(null))))
                        .contains(title);
            case FRACTION ->
                path.startsWith("classes/")
                        && model.classes().stream()
                                .anyMatch(each ->
                                        each.isClosed() && path.equals(pathOf("classes", each.name(), "share")));
            default -> false;
        };
    }

    /** Puts a number or an expression in its place. */
    Model bind(Model model, Quantity value) {
        return setter.apply(model, value);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Variable variable && variable.path.equals(path);
    }

    @Override
    public int hashCode() {
        return path.hashCode();
    }

    @Override
    public String toString() {
        return title;
    }
}
