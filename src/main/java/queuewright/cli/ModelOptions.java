package queuewright.cli;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import queuewright.cli.print.Printer;
import queuewright.cli.print.WrongInput;
import queuewright.edit.Variable;
import queuewright.model.Model;
import queuewright.model.Scenario;
import queuewright.model.SolverSettings;
import queuewright.model.plan.Plan;
import queuewright.model.values.Quantity;
import queuewright.model.values.Span;
import queuewright.network.compile.Compilation;
import queuewright.network.compile.Parameters;
import queuewright.solve.Request;
import queuewright.solve.auto.Methods;
import queuewright.solve.measure.MeasureKey;
import queuewright.study.Axis;
import queuewright.study.ClockTimes;
import queuewright.study.MeasurePaths;
import queuewright.study.OwnMeasures;
import queuewright.study.Scenarios;
import queuewright.study.seek.Goal;

/** The options that the commands which solve share. Each overrides what is saved with the model. */
final class ModelOptions {
    @Option(
            names = "--method",
            paramLabel = "ID",
            completionCandidates = MethodIds.class,
            description = "One of ${COMPLETION-CANDIDATES}. Default: as saved, else auto.")
    @Nullable
    String method;

    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            description =
                    "Sets a parameter, or a quantity by its path, such as classes/edit/population or nodes/CPU/rate. May be repeated.")
    List<String> assignments = new ArrayList<>();

    @Option(names = "--scenario", paramLabel = "NAME", description = "Starts from a scenario saved in the file.")
    @Nullable
    String scenario;

    @Option(names = "--seed", paramLabel = "N", description = "The simulation's seed. Default: 1.")
    @Nullable
    Long seed;

    @Option(
            names = "--precision",
            paramLabel = "P",
            description =
                    "The relative half-width wanted on each class's throughput and response time; 0 runs to --max-events. Default: 0.02.")
    @Nullable
    Double precision;

    @Option(names = "--confidence", paramLabel = "C", description = "Of the intervals. Default: 0.95.")
    @Nullable
    Double confidence;

    @Option(
            names = "--max-events",
            paramLabel = "N",
            converter = Count.class,
            description = "The most service completions to simulate. Default: 3e8.")
    @Nullable
    Long maxEvents;

    @CommandLine.Mixin
    TimeLimitOption timeLimit = new TimeLimitOption();

    @Option(names = "--threads", paramLabel = "N", description = "Results do not depend on it. Default: all cores.")
    int threads = Runtime.getRuntime().availableProcessors();

    @Option(
            names = "--percentile",
            paramLabel = "P",
            description = "Adds this percentile of the response time, such as 90. May be repeated.")
    List<Double> percentiles = new ArrayList<>();

    @Option(
            names = "--within",
            paramLabel = "T",
            description =
                    "Adds the share of the jobs that finish within this time, such as 500ms, and each queue's service level. May be repeated.")
    List<String> within = new ArrayList<>();

    @Option(
            names = "--at",
            paramLabel = "T",
            description =
                    "Gives the results at this time after the start, such as 90, 2min or 08:30, in place of the long run.")
    @Nullable
    String at;

    @Option(
            names = "--over",
            paramLabel = "A:B",
            description =
                    "Gives the means over this stretch, and the times of the jobs that arrive in it. Default: from 0 to the model's horizon.")
    @Nullable
    String over;

    /** Rejects the call if an option is wrong whatever the file. */
    void check(CommandLine command) {
        List<String> faults = new ArrayList<>(override(SolverSettings.DEFAULT).faults());
        if (method != null && !Methods.exists(method)) {
            faults.add(Methods.unknown(method));
        }
        if (at != null && over != null) {
            faults.add("Give either --at or --over, not both.");
        }
        if (threads < 1) {
            faults.add("--threads must be at least 1, not " + threads + ".");
        }
        assignments.stream()
                .filter(each -> each.lastIndexOf('=') < 1)
                .forEach(each -> faults.add("--set takes NAME=VALUE, not `" + each + "`."));
        if (!faults.isEmpty()) {
            throw new CommandLine.ParameterException(command, String.join(System.lineSeparator(), faults));
        }
    }

    /** The model with the options' settings and values. */
    Model applyTo(Model saved) throws WrongInput {
        Model model = start(saved).withSolver(override(saved.solver()));
        if (!Methods.exists(model.solver().method())) {
            throw new WrongInput(Methods.unknown(model.solver().method()));
        }
        if (!within.isEmpty()) {
            List<Double> times = new ArrayList<>();
            for (String text : within) {
                times.add(MeasurePaths.time(text, model)
                        .orElseThrow(() -> new WrongInput(
                                "--within takes a time of at least 0, such as 0.5 or 500ms, not `" + text + "`.")));
            }
            model = model.withSolver(
                    model.solver().withWithin(times.stream().distinct().toList()));
        }
        Model changed = model;
        Map<Variable, Double> values = new LinkedHashMap<>();
        for (String assignment : assignments) {
            int equals = assignment.lastIndexOf('=');
            String option = "--set " + assignment;
            Variable variable = variable(changed, assignment.substring(0, equals), option);
            values.remove(variable);
            values.put(variable, number(changed, assignment.substring(equals + 1), option));
            changed = Variable.setAll(model, values);
        }
        checkPlan(changed);
        return at == null && over == null ? changed : changed.withSpan(span(changed));
    }

    private Span span(Model model) throws WrongInput {
        if (at != null) {
            return Span.at(ClockTimes.read(at, model)
                    .orElseThrow(() -> new WrongInput(
                            "--at takes a time of at least 0, such as 90, 2min or 08:30, not `" + at + "`.")));
        }
        String[] parts = String.valueOf(over).split(":", -1);
        // Two times of day have a colon each.
        List<Double> ends = (parts.length == 4
                        ? Stream.of(parts[0] + ":" + parts[1], parts[2] + ":" + parts[3])
                        : Arrays.stream(parts))
                .map(part -> ClockTimes.read(part, model).orElse(Double.NaN))
                .toList();
        if (ends.size() != 2 || !(ends.get(0) < ends.get(1))) {
            throw new WrongInput(
                    "--over takes two times, the earlier first, such as 60:80, 1h:90min or 08:00:09:30, not `" + over
                            + "`.");
        }
        return new Span(ends.get(0), ends.get(1));
    }

    /** A model with faults of its own has those to report, which the measures' would only echo. */
    private static void checkPlan(Model model) throws WrongInput {
        if (model.plan().essence().equals(Plan.NONE)) {
            return;
        }
        OwnMeasures own = new OwnMeasures(model);
        List<String> faults = new ArrayList<>();
        model.plan().measures().keySet().forEach(name -> own.fault(name).ifPresent(faults::add));
        try {
            Goal.saved(model);
        } catch (Goal.Invalid invalid) {
            faults.add(invalid.getMessage());
        }
        if (!faults.isEmpty() && Compilation.of(model).network() != null) {
            throw new WrongInput(faults);
        }
    }

    /** Refuses a {@code --set} that the axes would overwrite. */
    void checkNotVaried(Model model, List<Axis> axes) throws WrongInput {
        if ((at != null || over != null)
                && axes.stream().anyMatch(axis -> axis.variable().kind() == Variable.Kind.CLOCK)) {
            throw new WrongInput(
                    (at != null ? "--at" : "--over") + " would have no effect, as " + Span.PATH + " is varied.");
        }
        for (String assignment : assignments) {
            String option = "--set " + assignment;
            Variable set = variable(model, assignment.substring(0, assignment.lastIndexOf('=')), option);
            for (Axis axis : axes) {
                Variable varied = axis.variable();
                boolean overwrites = set.kind() != Variable.Kind.FRACTION
                        && varied.kind() != Variable.Kind.FRACTION
                        && varied.set(set.set(model, 2), 1000).equals(varied.set(set.set(model, 3), 1000));
                if (overwrites || varied.equals(set)) {
                    throw new WrongInput(option + " would have no effect, as " + varied.path() + " is varied.");
                }
            }
        }
    }

    Request request(Model model, Printer printer) {
        return new Request(model.solver(), threads, printer.progress()).asking(OwnMeasures.keys(model));
    }

    private Model start(Model saved) throws WrongInput {
        try {
            return scenario == null
                    ? saved
                    : Scenarios.modelOf(scenario(saved, scenario), saved)
                            .withStudies(saved.studies())
                            .withScenarios(saved.scenarios());
        } catch (Variable.Unknown unknown) {
            throw new WrongInput("Scenario " + scenario + ": " + unknown.getMessage());
        }
    }

    static Scenario scenario(Model model, String name) throws WrongInput {
        return model.scenarios().stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new WrongInput(Variable.noSuch(
                        "scenario",
                        name,
                        model.scenarios().stream().map(Scenario::name).toList())));
    }

    static Variable variable(Model model, String name, String option) throws WrongInput {
        try {
            return Variable.find(model, name.strip());
        } catch (Variable.Unknown unknown) {
            throw new WrongInput(option + ": " + unknown.getMessage());
        }
    }

    /** Those that {@code --measure} names; {@code patterns} allows {@code *} for any name. */
    static List<MeasureKey> measures(List<String> paths, Model model, boolean patterns) throws WrongInput {
        List<MeasureKey> keys = new ArrayList<>();
        for (String path : paths) {
            Optional<String> fault = MeasurePaths.fault(path, model, patterns);
            if (fault.isPresent()) {
                throw new WrongInput("--measure: " + fault.get());
            }
            keys.add(MeasurePaths.parse(path, model).orElseThrow());
        }
        return keys;
    }

    static double number(Model model, String text, String option) throws WrongInput {
        return Parameters.of(model)
                .evaluate(new Quantity(text))
                .orElseThrow(() -> new WrongInput(
                        option + ": `" + text + "` is not a number, nor an expression over the model's parameters."));
    }

    private SolverSettings override(SolverSettings saved) {
        return new SolverSettings(
                Objects.requireNonNullElse(method, saved.method()),
                Objects.requireNonNullElse(seed, saved.seed()),
                Objects.requireNonNullElse(precision, saved.precision()),
                Objects.requireNonNullElse(confidence, saved.confidence()),
                Objects.requireNonNullElse(maxEvents, saved.maxEvents()),
                percentiles.isEmpty() ? saved.percentiles() : percentiles,
                saved.within(),
                timeLimit.or(saved));
    }

    /** The ids for the help text. */
    static final class MethodIds implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Methods.ids().iterator();
        }
    }

    /** A whole number that may be written as 1e6. */
    static final class Count implements CommandLine.ITypeConverter<Long> {
        @Override
        public Long convert(String text) {
            try {
                return new BigDecimal(text).longValueExact();
            } catch (ArithmeticException | NumberFormatException notWhole) {
                throw new CommandLine.TypeConversionException("'" + text + "' is not a whole number");
            }
        }
    }
}
