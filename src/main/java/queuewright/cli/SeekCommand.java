package queuewright.cli;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine;
import queuewright.cli.print.Entry;
import queuewright.cli.print.ExitStatus;
import queuewright.cli.print.ModelInput;
import queuewright.cli.print.Printer;
import queuewright.cli.print.WrongInput;
import queuewright.edit.Variable;
import queuewright.model.Model;
import queuewright.solve.Result;
import queuewright.solve.auto.Budget;
import queuewright.study.Outcome;
import queuewright.study.Sweep;
import queuewright.study.seek.Finding;
import queuewright.study.seek.Goal;
import queuewright.study.seek.Seek;

/** {@code seek FILE --vary ... --goal ...}. */
@CommandLine.Command(
        name = "seek",
        description =
                "Finds the largest or smallest value that meets goals, and prints the result there. Exit status 3 if none does.")
final class SeekCommand extends PrintingCommand {
    @CommandLine.Option(
            names = "--vary",
            required = true,
            paramLabel = "NAME=FROM:TO[:STEP]",
            description =
                    "A parameter or a quantity's path. Without a step, a count is tried at every whole number, and anything else is found to 7 digits. "
                            + VaryOption.FORMS)
    String range = "";

    @CommandLine.Option(
            names = "--goal",
            required = true,
            paramLabel = "GOAL",
            description =
                    "Such as 'system/jobs/responseTime<=2' or 'system/jobs/percentiles/90<500ms'. Repeat it for goals that must all be met.")
    List<String> goalTexts = new ArrayList<>();

    @CommandLine.Option(names = "--largest", description = "The default.")
    boolean largest;

    @CommandLine.Option(names = "--smallest", description = "For the fewest servers, or the least memory.")
    boolean smallest;

    @Override
    void run(ModelInput input, Model model, Printer printer) throws WrongInput {
        if (largest && smallest) {
            throw new WrongInput("Give either --largest or --smallest, not both.");
        }
        Seek seek = seek(model, VaryOption.read(model, range));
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
            printer.print(new Entry(file, Map.of(), model.timeUnit(), null, why, ExitStatus.NO_ANSWER));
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
        printer.printInFull(
                finding.message(), new Entry(file, found, model.timeUnit(), result, "", ExitStatus.DONE), more);
    }

    private Seek seek(Model model, VaryOption vary) throws WrongInput {
        List<Goal> goals = new ArrayList<>();
        for (String text : goalTexts) {
            try {
                goals.add(Goal.parse(text, model));
            } catch (Goal.Invalid invalid) {
                throw new WrongInput("--goal " + text + ": " + invalid.getMessage());
            }
        }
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
