package queuewright.cli;

import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine;
import queuewright.cli.print.Entry;
import queuewright.cli.print.ModelInput;
import queuewright.cli.print.Printer;
import queuewright.cli.print.WrongInput;
import queuewright.io.files.SafeFiles;
import queuewright.model.Model;
import queuewright.render.export.Report;
import queuewright.solve.Request;
import queuewright.solve.auto.Budget;
import queuewright.study.OutcomeCache;

/** {@code report FILE OUT.html}. */
@CommandLine.Command(
        name = "report",
        description = "Writes one self-contained HTML page: drawing, inputs, method, results, studies and scenarios.")
final class ReportCommand extends OneModelCommand {
    @CommandLine.Parameters(index = "1", paramLabel = "OUT.html", description = "The page to write.")
    String page = "";

    @Override
    void run(ModelInput input, Model model, Printer printer) throws WrongInput {
        if (!page.toLowerCase(Locale.ROOT).matches(".*\\.html?")) {
            throw new WrongInput(page + " cannot be written: its name must end in .html.");
        }
        Output output = Output.of(page);
        checkValid(input, model);
        Request request = options.request(model, printer);
        // A model without an answer still has a drawing and studies; the status tells a script about it.
        printer.tell(file, Entry.of(file, Map.of(), input, OutcomeCache.SHARED.of(model, request, Budget.THOROUGH)));
        byte[] html = Report.html(model, request).getBytes(StandardCharsets.UTF_8);
        output.write(path -> SafeFiles.write(path, html));
    }
}
