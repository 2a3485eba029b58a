package queuewright.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import queuewright.cli.print.Entry;
import queuewright.cli.print.ModelInput;
import queuewright.cli.print.Printer;
import queuewright.cli.print.WrongInput;
import queuewright.model.Model;
import queuewright.network.Network;
import queuewright.network.compile.Compilation;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.auto.Budget;
import queuewright.solve.steps.Step;
import queuewright.solve.steps.Textbook;
import queuewright.solve.steps.Worksheet;
import queuewright.study.Outcome;
import queuewright.teach.explain.Explanation;
import queuewright.teach.explain.StepFormat;
import queuewright.teach.states.symbolic.ChainFormulas;

/** {@code explain FILE}. */
@CommandLine.Command(
        name = "explain",
        description =
                "Prints the work behind the result as a textbook sets it out: visits, demands, the method's tables and the operational laws.")
final class ExplainCommand extends OneModelCommand {
    private static final int MOST_ROWS = 1000;

    @CommandLine.Option(
            names = "--symbolic",
            description = "Prints the probabilities, throughput and response time of a chain of up to "
                    + ChainFormulas.MOST_STATES + " states as formulas in its rates.")
    boolean symbolic;

    @CommandLine.Option(names = "--format", paramLabel = "text|markdown|latex|csv", description = "Default: text.")
    StepFormat document = StepFormat.TEXT;

    @CommandLine.Option(
            names = "--rows",
            paramLabel = "N",
            description = "The most rows of a table, from 3 to 1000. Default: ${DEFAULT-VALUE}.")
    int rows = Worksheet.USUAL_ROWS;

    @CommandLine.Option(
            names = "--all-formulas",
            description = "Works out every cell of a table, and not just one row.")
    boolean allFormulas;

    @CommandLine.Option(
            names = "--notation",
            paramLabel = "lazowska|gross-harris",
            converter = Notations.class,
            description = "The symbols: R, Q and X (default), or W, Wq, L, Lq and lambda.")
    Textbook notation = Textbook.LAZOWSKA;

    /** Reads a notation by its word. */
    static final class Notations implements CommandLine.ITypeConverter<Textbook> {
        @Override
        public Textbook convert(String word) {
            return Arrays.stream(Textbook.values())
                    .filter(each -> each.word().equalsIgnoreCase(word))
                    .findFirst()
                    .orElseThrow(() -> new CommandLine.TypeConversionException(
                            "expected lazowska or gross-harris, but was '" + word + "'"));
        }
    }

    private void printFormulas(ModelInput input, Network network, Request request, Printer printer) throws WrongInput {
        if (document == StepFormat.CSV || notation != Textbook.LAZOWSKA) {
            throw new WrongInput(
                    "--symbolic goes neither with CSV, which holds no formulas, nor with --notation, whose λ would be two things.");
        }
        try {
            printer.text(document.write(ChainFormulas.of(network, request.progress()), true));
        } catch (Refusal refusal) {
            printer.tell(file, Entry.of(file, Map.of(), input, new Outcome.Refused(network, refusal)));
        }
    }

    @Override
    void run(ModelInput input, Model model, Printer printer) throws WrongInput {
        if (rows < 3 || rows > MOST_ROWS) {
            throw new WrongInput("--rows must be from 3 to " + MOST_ROWS + ", not " + rows + ".");
        }
        if (allFormulas && document == StepFormat.CSV) {
            throw new WrongInput("--all-formulas would have no effect, as CSV holds only the tables.");
        }
        checkValid(input, model);
        Request request = options.request(model, printer);
        if (symbolic) {
            printFormulas(input, Compilation.of(model).orThrow(), request, printer);
            return;
        }
        Outcome outcome = Outcome.of(model, request, Budget.THOROUGH);
        // A model without an answer still has visits and demands, which often show why.
        printer.tell(file, Entry.of(file, Map.of(), input, outcome));
        List<Step> steps =
                Explanation.of(Compilation.of(model).orThrow(), outcome.answer().orElse(null), request, rows);
        printer.text(document.write(notation.rewrite(steps, model), allFormulas));
    }
}
