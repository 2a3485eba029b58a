package queuewright.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import queuewright.cli.print.DistributionTables;
import queuewright.cli.print.Entry;
import queuewright.cli.print.ModelInput;
import queuewright.cli.print.Printer;
import queuewright.cli.print.WrongInput;
import queuewright.model.Model;
import queuewright.solve.Request;
import queuewright.solve.auto.Budget;
import queuewright.study.Outcome;
import queuewright.study.seek.GoalCheck;

/** {@code solve FILE...}. */
@CommandLine.Command(name = "solve", description = "Solves each model and prints its results.")
final class SolveCommand implements Callable<Integer> {
    @CommandLine.Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description = "Model files. Each is tried, and the exit status is the highest.")
    List<String> files = new ArrayList<>();

    @CommandLine.Option(names = "--format", paramLabel = "table|json|csv", description = "Default: table.")
    Printer.Format format = Printer.Format.TABLE;

    @CommandLine.Option(names = "--distributions", description = "Adds each center's queue-length distribution.")
    boolean distributions;

    @CommandLine.Option(
            names = "--measure",
            paramLabel = "PATH",
            description = "Adds a measure, such as centers/CPU/jobsVariance; * stands for any name. May be repeated.")
    List<String> measures = new ArrayList<>();

    @CommandLine.Option(
            names = "--check",
            description = "Exits with status 4 if a saved goal is missed, and 3 if one cannot be judged.")
    boolean check;

    @CommandLine.Mixin
    ModelOptions options = new ModelOptions();

    @CommandLine.Mixin
    WorkbookOption workbook = new WorkbookOption();

    @CommandLine.Spec
    CommandLine.Model.CommandSpec spec = CommandLine.Model.CommandSpec.create();

    @Override
    public Integer call() {
        CommandLine command = spec.commandLine();
        options.check(command);
        Printer printer = new Printer(command.getOut(), command.getErr(), workbook.format(format));
        printer.showDistributions(distributions);
        printer.attempt(
                files.get(0),
                () -> workbook.collect(printer, files, "results", Printer.LABELS, () -> solveAll(printer)));
        return printer.finish();
    }

    private void solveAll(Printer printer) {
        for (String file : files) {
            printer.attempt(file, () -> {
                ModelInput input = ModelInput.read(file, printer);
                Model model = options.applyTo(input.model());
                Request request = options.request(model, printer)
                        .withDistributions(distributions)
                        .asking(ModelOptions.measures(measures, model, true));
                if (check && model.plan().goals().isEmpty()) {
                    throw new WrongInput("--check: the model has no `goals`.");
                }
                Outcome outcome = Outcome.of(model, GoalCheck.asking(request, model), Budget.THOROUGH);
                printer.print(
                        Entry.of(file, Map.of(), input, distributions ? DistributionTables.warned(outcome) : outcome),
                        outcome instanceof Outcome.Invalid ? List.of() : GoalCheck.all(model, outcome),
                        check);
            });
        }
    }
}
