package queuewright.ui.inspector.form;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import queuewright.edit.ParameterEdits;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.SolverSettings;
import queuewright.model.keys.ModelKeys;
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
        List<Field> main = new KeyFields<>(model, ModelKeys.TABLE, 0, null).main();
        return new Form("Model", main, "Simulation and percentiles", settings(model));
    }

    static Form parameter(Model model, int index) {
        String name = List.copyOf(model.parameters().keySet()).get(index);
        return new Form(
                "Parameter", List.of(Field.name(Element.parameter(index), name), value(model, name)), "", List.of());
    }

    public static Field value(Model model, String parameter) {
        return Field.text("value", "Value", String.valueOf(model.parameters().get(parameter)), (current, text) -> {
                    if (text.isBlank()) {
                        throw new Rejection("A parameter needs a value.");
                    }
                    return ParameterEdits.set(current, parameter, new Quantity(text));
                })
                .withStyle(Field.Style.ANY)
                .withHelp("A number, or an expression over other parameters.");
    }

    private static List<Field> settings(Model model) {
        SolverSettings settings = model.solver();
        return List.of(
                setting("seed", "Seed", Long.toString(settings.seed()), (old, text) -> old.withSeed(whole(text)))
                        .withHelp("The same seed gives the same simulation."),
                setting(
                                "precision",
                                "Precision",
                                percent(settings.precision()),
                                (old, text) -> old.withPrecision(number(text)))
                        .withHelp(
                                "The half-width wanted on throughput and response time. With 0, a simulation runs to its limit."),
                setting(
                                "confidence",
                                "Confidence",
                                percent(settings.confidence()),
                                (old, text) -> old.withConfidence(number(text)))
                        .withHelp("How often an interval is to hold the true value."),
                setting(
                                "maxEvents",
                                "Run limit",
                                Numbers.count((double) settings.maxEvents()),
                                (old, text) -> old.withMaxEvents(whole(text)))
                        .withHelp("The most service completions that a simulation may take."),
                setting(
                                "timeLimit",
                                "Time limit",
                                settings.hasTimeLimit() ? Numbers.exact(settings.timeLimit()) + " s" : "",
                                (old, text) -> old.withTimeLimit(SolverSettings.timeLimitOf(text)
                                        .orElseThrow(() -> new Rejection("Write the time limit as 10 s or 2 min."))))
                        .withStyle(Field.Style.TEXT)
                        .withPrompt("none")
                        .withHelp("How long one solve may take, by any method, before it gives what it has."),
                setting(
                                "percentiles",
                                "Percentiles",
                                settings.percentiles().stream()
                                        .map(Numbers::exact)
                                        .collect(Collectors.joining(", ")),
                                (old, text) -> old.withPercentiles(
                                        Arrays.stream(ListTexts.numbers(text, "Write percentiles as 90, 99.9."))
                                                .boxed()
                                                .distinct()
                                                .toList()))
                        .withStyle(Field.Style.TEXT)
                        .withPrompt("such as 90, 99")
                        .withHelp("Percentiles of the response time to find."),
                setting(
                                "within",
                                "Within",
                                settings.within().stream()
                                        .map(time -> new Level.Within(time).text(model.timeUnit()))
                                        .collect(Collectors.joining(", ")),
                                (old, text) -> old.withWithin(times(text, model)))
                        .withStyle(Field.Style.TEXT)
                        .withPrompt("such as 500 ms, 2 s")
                        .withHelp(
                                "Times for which to find the share of the jobs that finish, and that begin their service, so soon."));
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

    private static Field setting(
            String key, String label, String value, BiFunction<SolverSettings, String, SolverSettings> writer) {
        return Field.text("solver/" + key, label, value, (model, text) -> {
                    SolverSettings changed = writer.apply(model.solver(), text);
                    for (String fault : changed.faults()) {
                        if (!model.solver().faults().contains(fault)) {
                            throw new Rejection(fault);
                        }
                    }
                    return model.withSolver(changed);
                })
                .withStyle(Field.Style.NUMBER);
    }

    private static String percent(double fraction) {
        return Numbers.rounded(100 * fraction, 12) + "%";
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
