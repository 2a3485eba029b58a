package queuewright.edit;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import queuewright.model.Model;

/** A number of a model that can be read and set by its name: a parameter, or a path such as {@code nodes/CPU/rate}. */
public final class Variable {
    private final String path;
    private final String title;
    private final Kind kind;
    private final Function<Model, OptionalDouble> getter;
    private final BiFunction<Model, Double, Model> setter;

    /** What a variable measures. */
    public enum Kind {
        PARAMETER,
        POPULATION,
        ARRIVAL_RATE,
        SERVICE_RATE,
        TIME,
        /** Takes whole numbers only: servers, a capacity. */
        COUNT,
        OTHER
    }

    /** A name that stands for no number of the model. */
    public static final class Unknown extends Exception {
        private static final long serialVersionUID = 1L;

        Unknown(String message) {
            super(message);
        }

        @Override
        public String getMessage() {
            return String.valueOf(super.getMessage());
        }
    }

    Variable(
            String path,
            String title,
            Kind kind,
            Function<Model, OptionalDouble> getter,
            BiFunction<Model, Double, Model> setter) {
        this.path = path;
        this.title = title;
        this.kind = kind;
        this.getter = getter;
        this.setter = setter;
    }

    /** The variable works on this model, and on any with the same elements in the same order. */
    public static Variable find(Model model, String name) throws Unknown {
        return VariablePaths.find(model, name);
    }

    /** What is worth plotting against: parameters, populations, arrival rates, service rates and capacities. */
    public static List<Variable> all(Model model) {
        return VariablePaths.usual(model);
    }

    /** A path from its steps, with {@code ~1} for each slash in a name. */
    public static String pathOf(String... steps) {
        return Arrays.stream(steps).map(step -> step.replace("/", "~1")).collect(Collectors.joining("/"));
    }

    public String path() {
        return path;
    }

    /** For a menu or an axis: "Service rate of CPU". */
    public String title() {
        return title;
    }

    public Kind kind() {
        return kind;
    }

    /** Empty if it is left out, invalid or depends on the state. */
    public OptionalDouble valueIn(Model model) {
        return getter.apply(model);
    }

    /** Setting a time or a rate keeps the distribution's shape. */
    public Model set(Model model, double value) {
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
