package queuewright.cli;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine;
import queuewright.cli.print.Entry;
import queuewright.cli.print.ModelInput;
import queuewright.cli.print.Printer;
import queuewright.cli.print.WrongInput;
import queuewright.io.results.Columns;
import queuewright.io.results.Csv;
import queuewright.io.results.ResultColumn;
import queuewright.model.Model;
import queuewright.model.Scenario;
import queuewright.solve.auto.Budget;
import queuewright.solve.measure.MeasureKey;
import queuewright.study.Comparison;
import queuewright.study.Outcome;

/** {@code compare FILE [SCENARIO...]}, or {@code compare FILE --methods}. */
@CommandLine.Command(
        name = "compare",
        description = "Solves a model and the scenarios saved with it, and prints what differs in inputs and results. "
                + "Or sets the methods side by side, each with its time and its error.")
final class CompareCommand extends PrintingCommand {
    @CommandLine.Parameters(index = "1..*", paramLabel = "SCENARIO", description = "Default: all of them.")
    List<String> names = new ArrayList<>();

    @CommandLine.Mixin
    MethodOptions methods = new MethodOptions();

    @Override
    void run(ModelInput input, Model model, Printer printer) throws WrongInput {
        if (methods.areGiven() && !names.isEmpty()) {
            throw new WrongInput(
                    "Compare either scenarios or methods. For the methods on one scenario, write --scenario NAME.");
        }
        if (methods.areGiven() || (model.scenarios().isEmpty() && names.isEmpty())) {
            methods.compare(this, input, model, printer);
            return;
        }
        if (model.scenarios().isEmpty()) {
            throw new WrongInput("The file has no `scenarios` to compare.");
        }
        List<Scenario> scenarios = new ArrayList<>(names.isEmpty() ? model.scenarios() : List.of());
        for (String name : names) {
            scenarios.add(ModelOptions.scenario(model, name));
        }
        Comparison comparison = Comparison.of(model, scenarios, options.request(model, printer), Budget.THOROUGH);
        for (Comparison.Case each : comparison.cases()) {
            Outcome outcome = each.outcome();
            Entry entry = new Entry(
                    file,
                    Map.of(),
                    each.model(),
                    outcome.answer().orElse(null),
                    outcome.failure(),
                    Entry.status(outcome));
            printer.tell(file + ", " + each.name(), entry);
            if (format == Printer.Format.JSON) {
                JsonObject more = new JsonObject();
                more.addProperty("scenario", each.name());
                printer.json(entry, more);
            }
        }
        if (format == Printer.Format.CSV) {
            printer.text(Csv.of(numbers(comparison)));
        } else if (format == Printer.Format.TABLE) {
            // The reasons have gone to standard error.
            printer.text(Columns.aligned(comparison.table().stream()
                    .filter(row -> !row.get(0).equals(Comparison.WHY))
                    .toList()));
        }
    }

    /** The inputs, the methods, and every measure that differs, by its path and at full precision. */
    private static List<List<String>> numbers(Comparison comparison) {
        List<List<String>> rows = new ArrayList<>(
                comparison.table().subList(0, comparison.inputs().size() + 2));
        Set<MeasureKey> differing = Set.copyOf(comparison.measures());
        for (ResultColumn column : ResultColumn.of(comparison.results())) {
            if (!column.regime().isEmpty() || differing.contains(column.key())) {
                rows.add(comparison.row(
                        column.path(),
                        each -> each.outcome().answer().map(column::cell).orElse("")));
            }
        }
        return rows;
    }
}
