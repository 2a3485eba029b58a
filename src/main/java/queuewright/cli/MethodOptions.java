package queuewright.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import queuewright.cli.print.MethodPrinter;
import queuewright.cli.print.ModelInput;
import queuewright.cli.print.Printer;
import queuewright.cli.print.WrongInput;
import queuewright.model.Model;
import queuewright.model.SolverSettings;
import queuewright.model.words.Words;
import queuewright.render.chart.MethodCurves;
import queuewright.render.chart.curve.Figure;
import queuewright.render.export.SweepPlot;
import queuewright.render.style.Theme;
import queuewright.solve.Solver;
import queuewright.solve.auto.Budget;
import queuewright.solve.auto.Methods;
import queuewright.solve.measure.MeasureKey;
import queuewright.study.Axis;
import queuewright.study.Sweep;
import queuewright.study.compare.MethodComparison;
import queuewright.study.compare.MethodTrials;

/** The options of {@code compare --methods}, and the comparison that they run. */
final class MethodOptions {
    /** Every result of every method is kept until the end. */
    private static final int MOST_POINTS = 1000;

    private static final String ALL = "all";

    @CommandLine.Option(
            names = "--methods",
            arity = "0..1",
            fallbackValue = ALL,
            preprocessor = NoFileName.class,
            paramLabel = "ID,...",
            description =
                    "Compares methods in place of scenarios: those that suit the model, or these and a reference. "
                            + "It is the default for a file without scenarios.")
    @Nullable
    String ids;

    @CommandLine.Option(
            names = "--measure",
            paramLabel = "PATH",
            description = "What the methods are compared in, such as centers/CPU/jobs. May be repeated. "
                    + "Default: each class's throughput and response time.")
    List<String> measures = new ArrayList<>();

    @CommandLine.Option(
            names = "--vary",
            paramLabel = "NAME=FROM:TO[:STEP]",
            description = "Compares the methods over a range, written as for sweep.")
    @Nullable
    String range;

    @CommandLine.Option(
            names = "--plot",
            paramLabel = "OUT.svg|png|pdf",
            description = "With --vary, draws each method's values and errors.")
    @Nullable
    String plot;

    /** In {@code compare --methods FILE}, the file is no list of methods. */
    static final class NoFileName implements CommandLine.IParameterPreprocessor {
        @Override
        @SuppressWarnings("JdkObsolete") // picocli's interface
        public boolean preprocess(
                java.util.Stack<String> words,
                CommandLine.Model.CommandSpec command,
                CommandLine.Model.ArgSpec option,
                Map<String, Object> info) {
            if (!words.isEmpty() && words.peek().contains(".") && !"=".equals(info.get("separator"))) {
                words.push(ALL);
            }
            return false;
        }
    }

    boolean areGiven() {
        return ids != null || range != null || plot != null || !measures.isEmpty();
    }

    void compare(PrintingCommand command, ModelInput input, Model model, Printer printer) throws WrongInput {
        if (command.options.method != null) {
            throw new WrongInput("--method chooses one method. To compare some, list them: --methods ID,ID.");
        }
        if (plot != null && range == null) {
            throw new WrongInput("--plot needs a range to draw; add --vary NAME=FROM:TO[:STEP].");
        }
        List<Solver> named = named();
        List<MeasureKey> chosen = ModelOptions.measures(measures, model, false);
        Output picture = plot == null ? null : Output.ofPicture(plot, ".svg, .png or .pdf");

        List<Axis> axes = range == null
                ? List.of()
                : List.of(VaryOption.read(model, range).axis(model));
        Sweep sweep = new Sweep(model, axes, Budget.THOROUGH);
        if (sweep.size() > MOST_POINTS) {
            throw new WrongInput("--vary: methods are compared at no more than " + Words.counted(MOST_POINTS, "point")
                    + "; take a larger step.");
        }
        command.checkOnce(input, sweep);
        // A program that reads JSON or CSV can count on a line for every method.
        MethodTrials.Lineup unnamed =
                command.format == Printer.Format.TABLE ? MethodTrials.Lineup.RELEVANT : MethodTrials.Lineup.ALL;
        List<MethodComparison> points = MethodTrials.run(
                sweep.models(),
                named.isEmpty() ? unnamed : MethodTrials.Lineup.of(named),
                command.options.request(model, printer).asking(chosen),
                partial -> {});
        List<MeasureKey> keys = chosen.isEmpty()
                ? points.stream()
                        .flatMap(point -> point.usualKeys().stream())
                        .distinct()
                        .toList()
                : chosen;
        new MethodPrinter(command.file, command.format, printer, keys).print(axes, points);
        if (picture != null) {
            MethodCurves curves = new MethodCurves(
                    axes.get(0), points, named.stream().collect(Collectors.toMap(method -> method, method -> true)));
            List<Figure> figures = keys.stream()
                    .flatMap(key -> Stream.of(curves.values(key), curves.errors(key)))
                    .toList();
            picture.write(path ->
                    SweepPlot.picture(figures, curves.basis(), Theme.LIGHT).write(path));
        }
    }

    private List<Solver> named() throws WrongInput {
        List<Solver> named = new ArrayList<>();
        for (String id : ids == null || ids.equals(ALL) ? new String[0] : ids.split("\\s*,\\s*", -1)) {
            named.add(Methods.find(id)
                    .orElseThrow(() -> new WrongInput("--methods: "
                            + (id.equals(SolverSettings.AUTO)
                                    ? "`auto` is a choice among methods. An exact or simulated reference is added anyway."
                                    : Methods.unknown(id)))));
        }
        return named.stream().distinct().toList();
    }
}
