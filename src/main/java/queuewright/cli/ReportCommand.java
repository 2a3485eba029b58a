package queuewright.cli;

import java.nio.charset.StandardCharsets;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine;
import queuewright.cli.print.Entry;
import queuewright.cli.print.ModelInput;
import queuewright.cli.print.Printer;
import queuewright.cli.print.WrongInput;
import queuewright.io.files.SafeFiles;
import queuewright.model.Model;
import queuewright.render.report.Report;
import queuewright.render.report.ReportSection;
import queuewright.solve.Request;

/** {@code report FILE OUT.html}. */
@CommandLine.Command(
        name = "report",
        description =
                "Writes one self-contained HTML page: the goals, the answer and the headroom, then charts, results and inputs.")
final class ReportCommand extends OneModelCommand {
    @CommandLine.Parameters(index = "1", paramLabel = "OUT.html", description = "The page to write.")
    String page = "";

    @CommandLine.Option(
            names = "--sections",
            split = ",",
            paramLabel = "NAME",
            description =
                    "Among summary, charts, searches, upgrades, scenarios, measurements, drawing, results, inputs and method. Default: all.")
    Set<ReportSection> sections = EnumSet.allOf(ReportSection.class);

    @Override
    void run(ModelInput input, Model model, Printer printer) throws WrongInput {
        if (!page.toLowerCase(Locale.ROOT).matches(".*\\.html?")) {
            throw new WrongInput(page + " cannot be written: its name must end in .html.");
        }
        Output output = Output.of(page);
        checkValid(input, model);
        Request request = options.request(model, printer);
        // A model without an answer still has a drawing and studies; the status tells a script about it.
        printer.tell(file, Entry.of(file, Map.of(), input, Report.outcome(model, request)));
        byte[] html = Report.html(model, request, sections).getBytes(StandardCharsets.UTF_8);
        output.write(path -> SafeFiles.write(path, html));
    }
}
