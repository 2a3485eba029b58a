package queuewright.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import picocli.CommandLine;
import queuewright.cli.print.Entry;
import queuewright.cli.print.ExitStatus;
import queuewright.cli.print.ModelInput;
import queuewright.cli.print.Printer;
import queuewright.cli.print.WrongInput;
import queuewright.edit.Variable;
import queuewright.io.ModelFiles;
import queuewright.io.results.Columns;
import queuewright.io.results.Csv;
import queuewright.io.text.TextFault;
import queuewright.io.text.TextTable;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.plan.MeasuredTable;
import queuewright.model.words.Numbers;
import queuewright.model.words.Words;
import queuewright.solve.measure.MeasureKey;
import queuewright.study.measured.Calibrator;
import queuewright.study.measured.MeasuredSheet;
import queuewright.study.measured.ModelFit;

/** {@code calibrate FILE [TABLE] --fit NAME...}. */
@CommandLine.Command(
        name = "calibrate",
        description = "Fits quantities of a model to measurements, and gives each with its interval.")
final class CalibrateCommand extends PrintingCommand {
    @CommandLine.Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "TABLE",
            description = "CSV or .xlsx with an observation to a row. Default: the measurements saved in the model.")
    String table = "";

    @CommandLine.Option(
            names = "--fit",
            arity = "1..*",
            paramLabel = "NAME",
            description = "A parameter or a quantity's path. Default: those saved in the model.")
    List<String> fitted = new ArrayList<>();

    @CommandLine.Option(
            names = "--leave-out",
            paramLabel = "N",
            description = "Fits without the last N rows, and checks their forecast.")
    int leftOut;

    @CommandLine.Option(
            names = "--slowdown",
            paramLabel = "QUEUE",
            description = "Lets this queue slow down as it fills, and fits by how much.")
    String slowing = "";

    @CommandLine.Option(
            names = "--save",
            paramLabel = "OUT.json",
            description = "Writes the calibrated model, with the measurements.")
    String out = "";

    @Override
    void run(ModelInput input, Model model, Printer printer) throws WrongInput {
        if (leftOut < 0) {
            throw new WrongInput("--leave-out takes a count of rows, not " + leftOut + ".");
        }
        if (!out.isEmpty() && !out.toLowerCase(Locale.ROOT).endsWith(".json")) {
            throw new WrongInput(out + " cannot be written: its name must end in .json.");
        }
        Output output = out.isEmpty() ? null : Output.of(out);
        checkValid(input, model);
        List<String> warnings = new ArrayList<>();
        Model measured = measured(model, warnings);
        if (output != null) {
            checkNothingIsLost(output, measured);
        }
        ModelFit fit;
        try {
            fit = Calibrator.fitted(measured, leftOut, options.request(model, printer));
        } catch (Variable.Unknown unknown) {
            throw new WrongInput(unknown.getMessage());
        } catch (Calibrator.Unfit unfit) {
            printer.print(new Entry(file, Map.of(), model, null, unfit.getMessage(), ExitStatus.NO_ANSWER));
            return;
        }
        warnings.addAll(fit.warnings());
        fit.slowing().ifPresent(queue -> warnings.add("Add --slowdown \"" + queue + "\" to fit such a speed."));
        warnings.forEach(warning -> printer.warn(file, warning));
        printer.text(
                switch (format) {
                    case TABLE ->
                        fit.summary() + "\n\n" + Columns.aligned(fit.table()) + "\n" + Columns.aligned(residuals(fit));
                    case CSV -> Csv.of(numbers(fit));
                    case JSON -> json(fit, warnings) + System.lineSeparator();
                });
        if (output != null) {
            output.write(path ->
                    ModelFiles.write(fit.model().withSolver(input.model().solver()), path));
        }
    }

    private void checkNothingIsLost(Output output, Model written) throws WrongInput {
        try {
            List<String> lost = OverwriteCheck.in(output.file(), ModelInput.path(file), written);
            if (!lost.isEmpty()) {
                throw new WrongInput(
                        out + " holds " + Words.list(lost) + ", which would be lost. Write to another file.");
            }
        } catch (IOException fault) {
            throw output.unwritable(fault);
        }
    }

    private Model measured(Model model, List<String> warnings) throws WrongInput {
        MeasuredTable rows = model.plan().measurements();
        if (!table.isEmpty()) {
            try {
                MeasuredSheet.Read read = MeasuredSheet.read(TextTable.read(ModelInput.path(table)), model);
                warnings.addAll(read.warnings());
                rows = read.table();
            } catch (TextFault fault) {
                throw new WrongInput(table + ": " + fault.getMessage());
            }
        }
        if (fitted.isEmpty() && rows.fitted().isEmpty() && slowing.isEmpty()) {
            throw new WrongInput("Name the quantities to fit with --fit.");
        }
        Model measured =
                model.withPlan(model.plan().withMeasurements(fitted.isEmpty() ? rows : rows.withFitted(fitted)));
        List<String> queues = model.nodes().stream()
                .filter(node -> node.type() == NodeType.QUEUE && node.speed() == null)
                .map(Node::name)
                .toList();
        if (!slowing.isEmpty() && !queues.contains(slowing)) {
            throw new WrongInput("--slowdown: " + Variable.noSuch("queue without a speed", slowing, queues));
        }
        return slowing.isEmpty() ? measured : Calibrator.slowing(measured, slowing);
    }

    /** By row and measure, how far the model is above the measurement. */
    private static List<List<String>> residuals(ModelFit fit) {
        List<MeasureKey> keys =
                fit.residuals().stream().map(ModelFit.Residual::key).distinct().toList();
        Map<Integer, List<String>> rows = new TreeMap<>();
        rows.put(
                -1,
                Stream.concat(Stream.of("Model off by, in row"), keys.stream().map(key -> key.titleIn(fit.model())))
                        .toList());
        for (ModelFit.Residual each : fit.residuals()) {
            List<String> row = rows.computeIfAbsent(
                    each.row(), unused -> new ArrayList<>(Collections.nCopies(keys.size() + 1, "")));
            row.set(0, (each.row() + 1) + (each.forecast() ? " (forecast)" : ""));
            row.set(
                    1 + keys.indexOf(each.key()),
                    Double.isFinite(each.relative())
                            ? String.format(Locale.ROOT, "%+.1f%%", 100 * each.relative())
                            : "no answer");
        }
        return List.copyOf(rows.values());
    }

    private static List<List<String>> numbers(ModelFit fit) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("quantity", "value", "low", "high")));
        fit.values()
                .forEach(each -> rows.add(Stream.concat(
                                Stream.of(each.variable().path()),
                                Stream.of(each.value(), each.low(), each.high())
                                        .map(number -> Double.isFinite(number) ? Numbers.exact(number) : ""))
                        .toList()));
        return rows;
    }

    private JsonObject json(ModelFit fit, List<String> warnings) {
        JsonObject values = new JsonObject();
        JsonObject intervals = new JsonObject();
        for (ModelFit.FittedValue each : fit.values()) {
            values.addProperty(each.variable().path(), each.value());
            JsonArray ends = new JsonArray();
            DoubleStream.of(each.low(), each.high())
                    .forEach(end -> ends.add(Double.isFinite(end) ? Double.valueOf(end) : null));
            intervals.add(each.variable().path(), ends);
        }
        JsonArray residuals = new JsonArray();
        for (ModelFit.Residual each : fit.residuals()) {
            JsonObject residual = new JsonObject();
            residual.addProperty("row", each.row() + 1);
            residual.addProperty("measure", each.key().path());
            residual.addProperty("measured", each.measured());
            residual.addProperty("model", Double.isFinite(each.modelled()) ? Double.valueOf(each.modelled()) : null);
            residual.addProperty("forecast", each.forecast());
            residuals.add(residual);
        }
        JsonArray texts = new JsonArray();
        warnings.forEach(texts::add);
        JsonObject line = new JsonObject();
        line.addProperty("file", file);
        line.add("parameters", values);
        line.add("intervals", intervals);
        line.addProperty("summary", fit.summary());
        line.add("warnings", texts);
        line.add("residuals", residuals);
        return line;
    }
}
