package queuewright.ui.inspector.form;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import queuewright.edit.ParameterEdits;
import queuewright.edit.convert.Dimensions;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Readout;
import queuewright.model.SolverSettings;
import queuewright.model.Typed;
import queuewright.model.keys.Domain;
import queuewright.model.keys.Key;
import queuewright.model.keys.ModelKeys;
import queuewright.model.keys.SolverKeys;
import queuewright.model.values.Quantity;
import queuewright.model.words.Numbers;
import queuewright.network.compile.Parameters;
import queuewright.solve.measure.Level;
import queuewright.study.MeasurePaths;
import queuewright.ui.field.Rejection;

/** The fields of the model itself and of a parameter. */
public final class ModelForm {
    private ModelForm() {}

    static Form of(Model model) {
        List<Field> main = new KeyFields<>(model, ModelKeys.TABLE, 0, null)
                .fields(ModelKeys.TABLE.keys().stream().filter(key -> !key.equals(ModelKeys.CARD)));
        return new Form("Model", main, "Simulation and percentiles", settings(model));
    }

    static Form parameter(Model model, int index) {
        String name = List.copyOf(model.parameters().keySet()).get(index);
        return new Form(
                "Parameter",
                List.of(
                        Field.name(Element.parameter(index), name),
                        value(model, name, Dimensions.ofParameters(model).apply(name))),
                "",
                List.of());
    }

    public static Field value(Model model, String parameter, Typed.Kind kind) {
        Quantity value = model.parameters().getOrDefault(parameter, new Quantity(""));
        // What only scales a rate, such as a load, would read wrong with a unit.
        boolean perOther = kind == Typed.Kind.RATE
                && value.isNumber()
                && Readout.of(model).unitOfRate(value.number()) != model.timeUnit();
        return Field.text(
                        "value",
                        "Value",
                        perOther ? Typed.shown(value, kind, model) : value.text(),
                        (current, text) -> {
                            if (text.isBlank()) {
                                throw new Rejection("A parameter needs a value.");
                            }
                            return ParameterEdits.set(current, parameter, new Quantity(text));
                        })
                .withStyle(kind == Typed.Kind.TIME ? Field.Style.TIME : Field.Style.ANY)
                .withHelp("A number, or an expression over other parameters.");
    }

    private static List<Field> settings(Model model) {
        // The method has a menu of its own.
        return new KeyFields<>(model, SolverKeys.TABLE, 0, null)
                .fields(SolverKeys.TABLE.keys().stream().filter(key -> !key.equals(SolverKeys.METHOD))).stream()
                        .map(field -> field.withId("solver/" + field.id()))
                        .toList();
    }

    /** A solver setting as its field shows it. */
    static String shown(Key<?> key, Object value, Model model) {
        boolean timed = key.dimension() == Typed.Kind.TIME;
        if (value instanceof List<?> numbers) {
            return numbers.stream()
                    .map(Double.class::cast)
                    .map(each -> timed ? new Level.Within(each).text(model.timeUnit()) : Numbers.exact(each))
                    .collect(Collectors.joining(", "));
        } else if (value instanceof Double number && timed) {
            return number.isInfinite() ? "" : Numbers.exact(number) + " s";
        } else if (value instanceof Double fraction && key.domain() == Domain.PROBABILITY) {
            return Numbers.rounded(100 * fraction, 12) + "%";
        }
        return value instanceof Long count && key.domain() == Domain.POSITIVE
                ? Numbers.count(count.doubleValue())
                : value.toString();
    }

    /** The value of a solver setting that was typed. */
    static Object read(Key<?> key, String text, Model model) {
        boolean timed = key.dimension() == Typed.Kind.TIME;
        if (key.kind() == Key.Kind.WHOLE) {
            return whole(text);
        } else if (key.kind() == Key.Kind.NUMBERS) {
            return timed
                    ? times(text, model)
                    : Arrays.stream(ListTexts.numbers(text, "Write " + key.name() + " as 90, 99.9."))
                            .boxed()
                            .distinct()
                            .toList();
        }
        return timed
                ? SolverSettings.timeLimitOf(text)
                        .orElseThrow(() -> new Rejection("Write the time limit as 10 s or 2 min."))
                : number(text);
    }

    /** A comma between two digits belongs to a number. */
    private static List<Double> times(String text, Model model) {
        return Arrays.stream(text.split(";|(?<!\\d),|,(?!\\d)", -1))
                .filter(part -> !part.isBlank())
                .map(part -> MeasurePaths.time(part.strip(), model)
                        .orElseThrow(() -> new Rejection(part.strip() + " is no time. Write times as 500 ms, 2 s.")))
                .distinct()
                .toList();
    }

    private static double number(String text) {
        return Parameters.of(Model.EMPTY)
                .evaluate(new Quantity(text))
                .orElseThrow(() -> new Rejection("This setting takes a number."));
    }

    private static long whole(String text) {
        double value = number(text);
        if (value != Math.rint(value) || Math.abs(value) > 1e15) {
            throw new Rejection("This setting takes a whole number of at most 15 digits.");
        }
        return (long) value;
    }
}
