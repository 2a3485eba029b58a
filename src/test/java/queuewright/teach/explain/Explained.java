package queuewright.teach.explain;

import java.util.List;
import java.util.stream.Collectors;
import queuewright.Models;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.values.ByClass;
import queuewright.network.Network;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.auto.Solving;
import queuewright.solve.steps.PlainMath;
import queuewright.solve.steps.Step;
import queuewright.solve.steps.StepCell;
import queuewright.solve.steps.Typesetter;
import queuewright.solve.steps.Worksheet;

/** Steps for tests. */
final class Explained {
    private Explained() {}

    static List<Step> steps(Model model, String method) throws Refusal {
        return steps(model, method, Worksheet.USUAL_ROWS);
    }

    static List<Step> steps(Model model, String method, int rows) throws Refusal {
        Network network = Models.network(model);
        Request request = Request.of(model.solver().withMethod(method));
        return Explanation.of(network, Solving.solve(network, request), request, rows);
    }

    static Step step(List<Step> steps, String title) {
        return steps.stream()
                .filter(step -> step.title().startsWith(title))
                .findFirst()
                .orElseThrow(() -> new AssertionError("no step " + title));
    }

    /** Each line as it is shown: its heading and its numbers, with a dash for a blank. */
    static List<String> lines(Step step) {
        return step.lines().stream()
                .map(line -> PlainMath.of(line.heading())
                        + line.cells().stream()
                                .map(cell -> " "
                                        + (cell.isBlank() ? "-" : step.digits().of(cell.value())))
                                .collect(Collectors.joining()))
                .toList();
    }

    /** The cell whose symbol is written so. */
    static StepCell cell(Step step, String symbol) {
        return step.cells().stream()
                .filter(cell -> PlainMath.of(Typesetter.symbols(cell.symbol())).equals(symbol))
                .findFirst()
                .orElseThrow(() -> new AssertionError("no cell " + symbol));
    }

    static String equation(Step step, String symbol) {
        return PlainMath.of(cell(step, symbol).equation(step.digits()));
    }

    /** The terminal example of the notes on mean value analysis, after Lazowska et al. (1984), page 117. */
    static Model terminals(int users) {
        return Models.model(Models.closed("users", users), Models.delay("Terminals", 15), computer());
    }

    static List<Node> computer() {
        return List.of(
                Models.queue("CPU", 0.005).withVisits(ByClass.all(121)),
                Models.queue("Disk1", 0.030).withVisits(ByClass.all(70)),
                Models.queue("Disk2", 0.027).withVisits(ByClass.all(50)));
    }
}
