package queuewright.cli;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import queuewright.cli.print.Entry;
import queuewright.cli.print.ModelInput;
import queuewright.cli.print.Printer;
import queuewright.cli.print.WrongInput;
import queuewright.io.results.Columns;
import queuewright.io.results.Csv;
import queuewright.model.Model;
import queuewright.model.Readout;
import queuewright.network.compile.Compilation;
import queuewright.solve.Result;
import queuewright.solve.ResultWords;
import queuewright.solve.auto.Budget;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.study.Sensitivities;

/** {@code upgrades FILE [--measure PATH]}. */
@CommandLine.Command(
        name = "upgrades",
        description =
                "Ranks what a 10%% improvement of each center or resource does to a measure. With a measure named cost, it ranks by gain for the money.")
final class UpgradesCommand extends PrintingCommand {
    private static final List<String> NUMBERS = List.of("value", "change", "halfWidth", "relative");

    @CommandLine.Option(
            names = "--measure",
            paramLabel = "PATH",
            description = "Such as system/jobs/throughput. Default: the first class's response time.")
    @Nullable
    String measure;

    @Override
    void run(ModelInput input, Model model, Printer printer) throws WrongInput {
        checkValid(input, model);
        MeasureKey key = key(model);
        Sensitivities found = Sensitivities.of(model, key, options.request(model, printer), Budget.THOROUGH);
        Entry base = Entry.of(file, Map.of(), input, found.base());
        Result result = base.result();
        if (result == null || !result.hasLongRun()) {
            printer.print(base);
            return;
        }
        double value = result.measures().get(key).orElseThrow(() -> new WrongInput("--measure: " + found.note()));
        printer.tell(file, base);
        found.effects().stream()
                .filter(effect -> !effect.failure().isEmpty())
                .forEach(effect ->
                        printer.warn(file, effect.name() + ", " + effect.improvement() + ": " + effect.failure()));
        String now = ResultWords.noted(
                key.text(value, result.halfWidth(key), model.timeUnit()), ResultWords.lost(result.measures(), key));
        printer.text(
                switch (format) {
                    case TABLE ->
                        key.titleIn(model) + " is " + now + ". " + found.note() + "\n\n" + table(found, model);
                    case CSV -> csv(found);
                    case JSON ->
                        found.effects().stream()
                                .map(effect -> json(key, effect) + "\n")
                                .collect(Collectors.joining());
                });
    }

    private MeasureKey key(Model model) throws WrongInput {
        if (measure == null) {
            return MeasureKey.system(
                    Compilation.of(model).orThrow().chains().get(0).name(), Measure.RESPONSE_TIME);
        }
        return ModelOptions.measures(List.of(measure), model, false).get(0);
    }

    private static String table(Sensitivities found, Model model) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("Upgrade", "Then", "Change", "Relative")));
        for (Sensitivities.Effect effect : found.effects()) {
            String title = effect.name() + ", " + effect.improvement();
            rows.add(
                    effect.failure().isEmpty()
                            ? List.of(
                                    title,
                                    found.key().text(effect.value(), effect.valueHalfWidth(), model.timeUnit()),
                                    found.key().text(effect.change(), effect.halfWidth(), model.timeUnit()),
                                    Double.isFinite(effect.relative())
                                            ? Readout.percent(effect.relative(), effect.relativeHalfWidth())
                                            : "")
                            : List.of(title, "no answer", "", ""));
        }
        return Columns.aligned(rows);
    }

    private static String csv(Sensitivities found) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(Stream.of(List.of("name", "improvement"), NUMBERS, List.of("error"))
                .flatMap(List::stream)
                .toList());
        found.effects().forEach(effect -> rows.add(effect.cells()));
        return Csv.of(rows);
    }

    private JsonObject json(MeasureKey key, Sensitivities.Effect effect) {
        JsonObject line = new JsonObject();
        line.addProperty("file", file);
        line.addProperty("measure", key.path());
        line.addProperty("name", effect.name());
        line.addProperty("improvement", effect.improvement());
        double[] numbers = {effect.value(), effect.change(), effect.halfWidth(), effect.relative()};
        IntStream.range(0, numbers.length)
                .filter(i -> Double.isFinite(numbers[i]))
                .forEach(i -> line.addProperty(NUMBERS.get(i), numbers[i]));
        if (effect.price() > 0) {
            line.addProperty("price", effect.price());
        }
        if (!effect.failure().isEmpty()) {
            line.addProperty("error", effect.failure());
        }
        return line;
    }
}
