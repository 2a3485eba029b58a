package queuewright.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import queuewright.cli.print.ModelInput;
import queuewright.cli.print.Printer;
import queuewright.cli.print.WrongInput;
import queuewright.edit.Variable;
import queuewright.io.results.Columns;
import queuewright.io.results.Csv;
import queuewright.io.text.TextFault;
import queuewright.io.text.TextTable;
import queuewright.model.Readout;
import queuewright.model.units.TimeUnit;
import queuewright.model.values.Distribution;
import queuewright.model.words.Numbers;
import queuewright.model.words.Words;
import queuewright.study.fit.Fitting;
import queuewright.study.fit.MeasuredTimes;
import queuewright.study.fit.TimeColumns;

/** {@code fit FILE}. */
@CommandLine.Command(
        name = "fit",
        description = "Fits distributions to measured times, and lists them as a model takes them, the best first.")
final class FitCommand implements Callable<Integer> {
    @CommandLine.Parameters(
            paramLabel = "FILE",
            description = "Text, CSV or .xlsx with the times in a column or a row.")
    String file = "";

    @CommandLine.Option(
            names = "--column",
            paramLabel = "NAME",
            description = "Its heading or its number. Default: the one whose heading or unit shows times.")
    @Nullable
    String column;

    @CommandLine.Option(
            names = "--unit",
            paramLabel = "UNIT",
            description = "The model's time unit, into which times with a unit are converted. Default: s.")
    TimeUnit unit = TimeUnit.S;

    @CommandLine.Option(names = "--trace", description = "Prints the times themselves, as a trace.")
    boolean trace;

    @CommandLine.Option(names = "--format", paramLabel = "table|json|csv", description = "Default: table.")
    Printer.Format format = Printer.Format.TABLE;

    @CommandLine.Spec
    CommandLine.Model.CommandSpec spec = CommandLine.Model.CommandSpec.create();

    @Override
    public Integer call() {
        Printer printer =
                new Printer(spec.commandLine().getOut(), spec.commandLine().getErr(), format);
        printer.attempt(file, () -> {
            MeasuredTimes times = measurements(printer);
            times.remarks().forEach(remark -> printer.warn(file, remark));
            if (trace) {
                printer.text(times.as(Distribution.TRACE) + System.lineSeparator());
            } else {
                print(Fitting.of(times), printer);
            }
        });
        return printer.finish();
    }

    private MeasuredTimes measurements(Printer printer) throws WrongInput {
        try {
            TimeColumns choices = TimeColumns.in(TextTable.read(ModelInput.path(file)), unit);
            List<String> names =
                    choices.all().stream().map(TimeColumns.Choice::name).toList();
            String wanted = column;
            if (wanted != null) {
                return choices.named(wanted)
                        .orElseThrow(() -> new WrongInput(Variable.noSuch("column of times", wanted, names)))
                        .read();
            }
            MeasuredTimes times = choices.clear()
                    .orElseThrow(() -> new WrongInput(
                            choices.doubt() + " Choose with --column, as in --column \"" + names.get(0) + "\"."))
                    .read();
            if (names.size() > 1) {
                printer.warn(
                        file,
                        "The times are from `" + times.name() + "`; --column chooses among " + Words.list(names) + ".");
            }
            return times;
        } catch (TextFault fault) {
            throw new WrongInput(String.valueOf(fault.getMessage()));
        }
    }

    private void print(Fitting fitting, Printer printer) throws WrongInput {
        if (fitting.candidates().isEmpty()) {
            throw new WrongInput(String.join(" ", fitting.warnings()));
        }
        fitting.warnings().forEach(warning -> printer.warn(file, warning));
        List<List<String>> rows = new ArrayList<>(List.of(List.of("time", "cv", "deltaBic", "distance", "waitRatio")));
        fitting.candidates()
                .forEach(each -> rows.add(List.of(
                        each.form().inFull().text(),
                        each.time().hasMoment(2) ? Numbers.rounded(each.time().cv(), 3) : "",
                        Numbers.rounded(each.behind(), 3),
                        Numbers.rounded(each.distance(), 3),
                        Double.isFinite(each.waitRatio()) ? Numbers.rounded(each.waitRatio(), 3) : "")));
        printer.text(
                switch (format) {
                    case TABLE -> fitting.summary(new Readout(unit)) + "\n\n" + Columns.aligned(rows);
                    case CSV -> Csv.of(rows);
                    case JSON -> json(fitting) + System.lineSeparator();
                });
    }

    private JsonObject json(Fitting fitting) {
        JsonObject line = new JsonObject();
        line.addProperty("file", file);
        line.addProperty("column", fitting.measurements().name());
        line.addProperty("samples", fitting.samples().values().length);
        line.addProperty("mean", fitting.samples().mean());
        line.addProperty("cv", fitting.samples().cv());
        JsonArray warnings = new JsonArray();
        fitting.measurements().remarks().forEach(warnings::add);
        fitting.warnings().forEach(warnings::add);
        line.add("warnings", warnings);
        JsonArray candidates = new JsonArray();
        for (Fitting.Candidate each : fitting.candidates()) {
            JsonObject candidate = new JsonObject();
            candidate.addProperty("time", each.form().inFull().text());
            if (each.time().hasMoment(2)) {
                candidate.addProperty("cv", each.time().cv());
            }
            candidate.addProperty("deltaBic", each.behind());
            candidate.addProperty("distance", each.distance());
            if (Double.isFinite(each.waitRatio())) {
                candidate.addProperty("waitRatio", each.waitRatio());
            }
            candidates.add(candidate);
        }
        line.add("candidates", candidates);
        return line;
    }
}
