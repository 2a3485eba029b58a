package queuewright.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import queuewright.cli.print.DistributionTables;
import queuewright.cli.print.Entry;
import queuewright.cli.print.ModelInput;
import queuewright.cli.print.Printer;
import queuewright.cli.print.WrongInput;
import queuewright.edit.Variable;
import queuewright.io.text.TextFault;
import queuewright.io.text.TextTable;
import queuewright.model.Model;
import queuewright.model.Plot;
import queuewright.model.Study;
import queuewright.render.chart.SweepCurves;
import queuewright.render.export.SweepPlot;
import queuewright.solve.Request;
import queuewright.solve.auto.Budget;
import queuewright.solve.measure.MeasureKey;
import queuewright.study.Axis;
import queuewright.study.CaseTable;
import queuewright.study.MeasurePaths;
import queuewright.study.Outcome;
import queuewright.study.OutcomeCache;
import queuewright.study.Sweep;
import queuewright.study.SweepProbe;

/** {@code sweep FILE --vary ...}, or a study saved in the file. */
@CommandLine.Command(name = "sweep", description = "Solves a model over a range of values, and can plot the curves.")
final class SweepCommand extends PrintingCommand {
    @CommandLine.Option(
            names = "--vary",
            paramLabel = "NAME=FROM:TO[:STEP]",
            description =
                    "A parameter or a quantity's path. Without a step, whole ends give steps of 1, and others 21 points. "
                            + VaryOption.FORMS + " Repeat it for every combination; the first is the plot's axis.")
    List<String> ranges = new ArrayList<>();

    @CommandLine.Option(
            names = "--study",
            paramLabel = "NAME",
            description = "A study saved in the file, by its name or number. Default, without --vary: the first.")
    @Nullable
    String studyName;

    @CommandLine.Option(
            names = "--measure",
            paramLabel = "PATH",
            description =
                    "Adds a measure to the table, such as 'centers/*/utilization' or centers/Agents/serviceLevel/20s. May be repeated.")
    List<String> measures = new ArrayList<>();

    @CommandLine.Option(
            names = "--plot",
            paramLabel = "OUT.svg|png|pdf",
            description = "Draws the study's plots and each --measure, or else throughput and response time.")
    @Nullable
    String plot;

    @CommandLine.Option(
            names = "--distributions",
            description = "Adds each center's queue-length distribution. Needs --format json.")
    boolean distributions;

    @CommandLine.Option(
            names = "--rows",
            paramLabel = "TABLE",
            description =
                    "Solves one case for each row of a table, whose headings are parameters or paths. Other columns name the rows.")
    @Nullable
    String rows;

    @CommandLine.Mixin
    WorkbookOption workbook = new WorkbookOption();

    @Override
    Printer.Format format() {
        return workbook.format(format);
    }

    @Override
    void run(ModelInput input, Model model, Printer printer) throws WrongInput {
        if (distributions && format != Printer.Format.JSON) {
            throw new WrongInput("A sweep's table has no room for --distributions; add --format json.");
        }
        if (studyName != null && !ranges.isEmpty()) {
            throw new WrongInput("Give either --study or --vary, not both.");
        }
        if (rows != null) {
            solveRows(rows, input, model, printer);
            return;
        }
        Output picture = plot == null ? null : Output.ofPicture(plot, ".svg, .png or .pdf");
        Study study = ranges.isEmpty() ? study(model) : null;
        List<MeasureKey> named = ModelOptions.measures(measures, model, true);
        List<Plot> plots = Stream.concat(
                        study == null ? Stream.empty() : study.plots().stream(),
                        measures.stream().map(Plot::of))
                .toList();
        Sweep sweep = sweep(model, study).plotting(named);
        checkOnce(input, sweep);
        SweepCurves curves = picture == null ? null : new SweepCurves(sweep, plots);
        workbook.collect(printer, List.of(file), "sweep", 0, () -> print(sweep, curves, input, printer));
        if (picture != null && curves != null) {
            picture.write(path -> SweepPlot.write(curves, plots, path));
        }
    }

    private void print(Sweep sweep, @Nullable SweepCurves curves, ModelInput input, Printer printer) throws WrongInput {
        Request request = options.request(sweep.model(), printer).withDistributions(distributions);
        printer.showToo(sweep.plotted());
        if (format() == Printer.Format.CSV) {
            printer.declareColumns(SweepProbe.of(sweep, request));
        }
        Map<Integer, Sweep.Point> early = new HashMap<>();
        AtomicInteger next = new AtomicInteger();
        sweep.run(request, Sweep.Order.AS_LISTED, point -> {
            if (curves != null) {
                curves.add(point);
            }
            early.put(point.index(), point);
            for (Sweep.Point due = early.remove(next.get()); due != null; due = early.remove(next.incrementAndGet())) {
                printer.print(Entry.of(
                        file,
                        due.values(),
                        input,
                        distributions ? DistributionTables.warned(due.outcome()) : due.outcome()));
            }
        });
        printer.endSweep();
    }

    private void solveRows(String table, ModelInput input, Model model, Printer printer) throws WrongInput {
        if (studyName != null || !ranges.isEmpty() || plot != null) {
            throw new WrongInput("--rows lists the cases itself, so it goes without --vary, --study and --plot.");
        }
        CaseTable cases;
        try {
            cases = CaseTable.read(TextTable.read(ModelInput.path(table)), model);
        } catch (TextFault fault) {
            throw new WrongInput(table + ": " + fault.getMessage());
        }
        options.checkNotVaried(
                model,
                cases.settings().get(0).keySet().stream()
                        .map(variable -> new Axis(variable, List.of()))
                        .toList());
        cases.remarks().forEach(remark -> printer.warn(table, remark));
        List<MeasureKey> named = ModelOptions.measures(measures, model, true);
        printer.showToo(named);
        List<Outcome> outcomes = OutcomeCache.SHARED.ofAll(
                cases.settings().stream()
                        .map(values -> Variable.setAll(model, values))
                        .toList(),
                options.request(model, printer).withDistributions(distributions).asking(named),
                Budget.THOROUGH);
        printer.declareColumns(
                outcomes.stream().flatMap(outcome -> outcome.answer().stream()).toList());
        workbook.collect(printer, List.of(file, table), "sweep", 0, () -> {
            IntStream.range(0, outcomes.size())
                    .forEach(row -> printer.print(Entry.of(file, cases.valuesAt(row), input, outcomes.get(row))));
            printer.endSweep();
        });
    }

    private Sweep sweep(Model model, @Nullable Study study) throws WrongInput {
        try {
            if (study != null) {
                return Sweep.of(study, model, Budget.THOROUGH);
            }
            List<Axis> axes = new ArrayList<>();
            for (String range : ranges) {
                axes.add(VaryOption.read(model, range).axis(model));
            }
            Sweep sweep = new Sweep(model, axes, Budget.THOROUGH);
            sweep.check();
            return sweep;
        } catch (Variable.Unknown unfit) {
            throw new WrongInput((study == null ? "--vary: " : "The study cannot be run. ") + unfit.getMessage());
        }
    }

    private Study study(Model model) throws WrongInput {
        List<Study> studies = model.studies();
        if (studies.isEmpty()) {
            throw new WrongInput("The file has no saved study. Say what to vary, with --vary NAME=FROM:TO[:STEP].");
        }
        List<String> numbers = IntStream.rangeClosed(1, studies.size())
                .mapToObj(Integer::toString)
                .toList();
        List<String> names = IntStream.range(0, studies.size())
                .mapToObj(i -> studies.get(i).name().isEmpty()
                        ? numbers.get(i)
                        : studies.get(i).name())
                .toList();
        int index = studyName == null ? 0 : (names.contains(studyName) ? names : numbers).indexOf(studyName);
        if (index < 0) {
            throw new WrongInput("--study: " + Variable.noSuch("study", String.valueOf(studyName), names));
        }
        for (Plot each : studies.get(index).plots()) {
            Optional<String> fault = Stream.concat(Stream.of(each.measure()), Stream.ofNullable(each.against()))
                    .flatMap(path -> MeasurePaths.fault(path, model, true).stream())
                    .findFirst();
            if (fault.isPresent()) {
                throw new WrongInput("The study cannot be run. " + fault.get());
            }
        }
        return studies.get(index);
    }
}
