package queuewright.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine;
import queuewright.cli.print.Entry;
import queuewright.cli.print.ExitStatus;
import queuewright.cli.print.ModelInput;
import queuewright.cli.print.Printer;
import queuewright.cli.print.WrongInput;
import queuewright.edit.Variable;
import queuewright.io.results.Columns;
import queuewright.io.results.Csv;
import queuewright.model.Model;
import queuewright.model.words.Numbers;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.auto.Budget;
import queuewright.study.MeasurePaths;
import queuewright.study.Outcome;
import queuewright.study.Sweep;
import queuewright.study.seek.BestValues;
import queuewright.study.seek.Finding;
import queuewright.study.seek.Goal;
import queuewright.study.seek.Lever;
import queuewright.study.seek.Optimum;
import queuewright.study.seek.Roster;
import queuewright.study.seek.Seek;
import queuewright.study.seek.Staffing;

/** {@code seek FILE --vary ... --goal ...}. */
@CommandLine.Command(
        name = "seek",
        description =
                "Finds the largest or smallest value that meets goals, or the values of several quantities that give the least or most of a measure. It prints the result there. Exit status 3 if no value meets the goals.")
final class SeekCommand extends PrintingCommand {
    @CommandLine.Option(
            names = "--vary",
            required = true,
            paramLabel = "NAME=FROM:TO[:STEP]",
            description =
                    "A parameter or a quantity's path. Without a step, a count is tried at every whole number, and anything else is found to 7 digits. "
                            + VaryOption.FORMS + " With --minimize or --maximize it may be repeated.")
    List<String> ranges = new ArrayList<>();

    @CommandLine.Option(
            names = "--goal",
            paramLabel = "GOAL",
            description =
                    "Such as 'system/jobs/responseTime<=2' or 'system/jobs/percentiles/90<500ms'. Repeat it for goals that must all be met. Default: the saved goals.")
    List<String> goalTexts = new ArrayList<>();

    @CommandLine.Option(names = "--minimize", paramLabel = "PATH", description = "A measure, such as measures/cost.")
    String least = "";

    @CommandLine.Option(names = "--maximize", paramLabel = "PATH", description = "A measure, such as total/throughput.")
    String most = "";

    @CommandLine.Option(
            names = "--every",
            paramLabel = "T",
            description =
                    "Finds a schedule: the smallest value for each stretch of this length, up to the model's horizon.")
    String every = "";

    @CommandLine.Option(names = "--largest", description = "The default.")
    boolean largest;

    @CommandLine.Option(names = "--smallest", description = "For the fewest servers, or the least memory.")
    boolean smallest;

    @Override
    void run(ModelInput input, Model model, Printer printer) throws WrongInput {
        if (Stream.of(largest, smallest, !least.isEmpty(), !most.isEmpty())
                        .filter(given -> given)
                        .count()
                > 1) {
            throw new WrongInput(
                    largest && smallest
                            ? "Give either --largest or --smallest, not both."
                            : "Give only one of --largest, --smallest, --minimize and --maximize.");
        }
        List<Goal> goals = goals(model);
        if (!every.isEmpty()) {
            schedule(input, model, goals, printer);
        } else if (!least.isEmpty() || !most.isEmpty()) {
            bestValues(input, model, goals, printer);
        } else if (ranges.size() > 1) {
            throw new WrongInput("With several --vary, give --minimize or --maximize and a measure.");
        } else if (goals.isEmpty()) {
            throw new WrongInput("The model has no `goals`. Give a --goal, or --minimize or --maximize.");
        } else {
            oneValue(input, model, seek(model, VaryOption.read(model, ranges.get(0)), goals), printer);
        }
    }

    private void schedule(ModelInput input, Model model, List<Goal> goals, Printer printer) throws WrongInput {
        if (largest || !(least + most).isEmpty() || ranges.size() > 1 || model.span() != null) {
            throw new WrongInput("--every goes with one --vary and --smallest, and covers the whole horizon.");
        }
        double length = MeasurePaths.time(every, model)
                .filter(time -> time > 0)
                .orElseThrow(() ->
                        new WrongInput("--every takes a time above 0, such as 30 or 15min, not `" + every + "`."));
        Staffing question =
                new Staffing(model, VaryOption.read(model, ranges.get(0)).lever(model), length, goals);
        checkValid(
                input, question.lever().variable().set(model, question.lever().high()));
        Request request = options.request(model, printer);
        Roster roster;
        try {
            roster = question.run(request);
        } catch (Variable.Unknown | Goal.Invalid unfit) {
            throw new WrongInput(String.valueOf(unfit.getMessage()));
        }
        if (roster.values().isEmpty()) {
            printer.print(new Entry(file, Map.of(), model, null, roster.message(), ExitStatus.NO_ANSWER));
            return;
        }
        String text = roster.message() + " " + roster.grounds();
        if (format == Printer.Format.JSON) {
            JsonArray values = new JsonArray();
            roster.values().forEach(value -> values.add(new BigDecimal(Numbers.exact(value))));
            JsonObject more = new JsonObject();
            more.add("schedule", values);
            more.addProperty("finding", text);
            Outcome whole = Outcome.of(
                    question.set(model, roster.values()),
                    request.asking(goals.stream().map(Goal::key).toList()),
                    Budget.THOROUGH);
            printer.printInFull(text, Entry.of(file, Map.of(), input, whole), more);
        } else {
            printer.text(
                    format == Printer.Format.CSV
                            ? Csv.of(roster.table())
                            : text + "\n\n" + Columns.aligned(roster.table()));
        }
    }

    private void bestValues(ModelInput input, Model model, List<Goal> goals, Printer printer) throws WrongInput {
        String path = least + most;
        Optional<String> fault = MeasurePaths.fault(path, model, false);
        if (fault.isPresent()) {
            throw new WrongInput((most.isEmpty() ? "--minimize: " : "--maximize: ") + fault.get());
        }
        Optimum optimum;
        try {
            List<Lever> levers = new ArrayList<>();
            for (String range : ranges) {
                levers.add(VaryOption.read(model, range).lever(model));
            }
            BestValues question = new BestValues(
                    model, levers, MeasurePaths.parse(path, model).orElseThrow(), !most.isEmpty(), goals);
            if (levers.size() <= BestValues.MOST_LEVERS) {
                checkOnce(input, question.ends());
            }
            optimum = question.run(options.request(model, printer), false);
        } catch (Variable.Unknown | Goal.Invalid unfit) {
            throw new WrongInput(String.valueOf(unfit.getMessage()));
        }
        String text = optimum.message() + " " + optimum.grounds();
        if (optimum.values().isEmpty()) {
            printer.print(new Entry(file, Map.of(), model, null, text, ExitStatus.NO_ANSWER));
            return;
        }
        JsonObject more = new JsonObject();
        more.addProperty("finding", text);
        more.addProperty("proved", optimum.proved());
        more.addProperty("solves", optimum.solves());
        printer.printInFull(text, Entry.of(file, optimum.byPath(), input, optimum.outcome()), more);
    }

    private void oneValue(ModelInput input, Model model, Seek seek, Printer printer) throws WrongInput {
        checkOnce(input, new Sweep(model, List.of(seek.axis()), seek.budget()));
        Finding finding;
        try {
            finding = seek.run(options.request(model, printer));
        } catch (Goal.Invalid invalid) {
            throw new WrongInput("--goal: " + invalid.getMessage());
        }
        Result result =
                Optional.ofNullable(finding.outcome()).flatMap(Outcome::answer).orElse(null);
        if (finding.value().isEmpty() || result == null) {
            String why = String.join(" ", finding.message(), String.join(" ", finding.caveats()))
                    .strip();
            printer.print(new Entry(file, Map.of(), model, null, why, ExitStatus.NO_ANSWER));
            return;
        }
        for (String caveat : finding.caveats()) {
            result = result.warn(caveat);
        }
        JsonObject more = new JsonObject();
        more.addProperty("finding", finding.message());
        more.addProperty("certainty", finding.certainty());
        Map<String, Double> found =
                Map.of(seek.axis().variable().path(), finding.value().getAsDouble());
        printer.printInFull(finding.message(), new Entry(file, found, model, result, "", ExitStatus.DONE), more);
    }

    private List<Goal> goals(Model model) throws WrongInput {
        List<Goal> goals = new ArrayList<>(goalTexts.isEmpty() ? Goal.valid(model) : List.of());
        for (String text : goalTexts) {
            try {
                goals.add(Goal.parse(text, model));
            } catch (Goal.Invalid invalid) {
                throw new WrongInput("--goal " + text + ": " + invalid.getMessage());
            }
        }
        return goals;
    }

    private Seek seek(Model model, VaryOption vary, List<Goal> goals) throws WrongInput {
        Seek.Direction direction = smallest ? Seek.Direction.SMALLEST : Seek.Direction.LARGEST;
        try {
            return vary.step() > 0
                    ? new Seek(model, vary.axis(model), false, goals, direction, Budget.THOROUGH)
                    : Seek.over(model, vary.range(), goals, direction, Budget.THOROUGH);
        } catch (Variable.Unknown unfit) {
            throw new WrongInput(vary.option() + ": " + unfit.getMessage());
        }
    }
}
