package queuewright.edit;

import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import queuewright.model.Model;
import queuewright.model.Typed;
import queuewright.model.keys.Key;
import queuewright.model.keys.KeyTable;
import queuewright.model.values.Quantity;
import queuewright.network.compile.Parameters;

/** The place of one quantity in a model, from which variables for its value, mean or rate are made. */
record VariableSlot(Function<Model, @Nullable Quantity> get, BiFunction<Model, Quantity, Model> put) {
    /** A key of one element of one of the model's lists. */
    static <E extends Record> VariableSlot in(
            KeyTable<E> table, int index, Function<E, @Nullable Quantity> get, BiFunction<E, Quantity, E> put) {
        return new VariableSlot(
                model -> get.apply(table.in(model).get(index)),
                (model, value) -> table.update(model, index, each -> put.apply(each, value)));
    }

    /** The mean of a key that is a time, and else its number. */
    Variable of(Key<?> key, String path, String title, double usual) {
        Variable.Kind kind = switch (key.domain()) {
            case COUNT, WHOLE, UNITS -> Variable.Kind.COUNT;
            case PROBABILITY -> Variable.Kind.FRACTION;
            case ANY, NOT_NEGATIVE, POSITIVE -> Variable.Kind.OTHER;
        };
        return key.dimension() == Typed.Kind.TIME ? mean(path, title) : number(path, title, kind, usual);
    }

    /** {@code usual} is the value when the key is left out, or NaN. */
    Variable number(String path, String title, Variable.Kind kind, double usual) {
        return new Variable(
                path,
                title,
                kind,
                model -> {
                    Quantity written = get.apply(model);
                    return written == null
                            ? finite(usual)
                            : Parameters.of(model).evaluate(written);
                },
                put);
    }

    Variable mean(String path, String title) {
        return new Variable(path, title, Variable.Kind.TIME, model -> finite(meanIn(model)), this::withMean);
    }

    /** The mean before the first retry. The later ones keep their proportions to it. */
    Variable firstBackoff(String path, String title) {
        return new Variable(
                path,
                title,
                Variable.Kind.TIME,
                model -> {
                    Quantity time = get.apply(model);
                    Parameters parameters = Parameters.of(model);
                    return finite(
                            time == null
                                    ? Double.NaN
                                    : parameters.atAttempt(1, () -> VariableTimes.meanOf(time, parameters)));
                },
                (model, mean) -> {
                    Quantity time = get.apply(model);
                    Parameters parameters = Parameters.of(model);
                    return put.apply(
                            model,
                            time == null
                                    ? mean
                                    : parameters.atAttempt(
                                            1, () -> VariableTimes.withFirstMean(time, mean, parameters)));
                });
    }

    Variable rate(String path, String title, Variable.Kind kind) {
        return new Variable(
                path,
                title,
                kind,
                model -> finite(1 / meanIn(model)),
                (model, rate) -> withMean(model, VariableTimes.inverse(rate)));
    }

    Variable variability(String path, String title) {
        return new Variable(
                path,
                title,
                Variable.Kind.VARIABILITY,
                model -> finite(VariableTimes.cv(model, get.apply(model))),
                (model, cv) -> {
                    Quantity time = get.apply(model);
                    return time == null ? model : put.apply(model, VariableTimes.withCv(model, time, cv));
                });
    }

    private double meanIn(Model model) {
        Quantity time = get.apply(model);
        return time == null ? Double.NaN : VariableTimes.meanOf(time, Parameters.of(model));
    }

    private Model withMean(Model model, Quantity mean) {
        Quantity time = get.apply(model);
        return put.apply(model, time == null ? mean : VariableTimes.withMean(time, mean, Parameters.of(model)));
    }

    static OptionalDouble finite(double value) {
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }
}
