package queuewright.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import queuewright.cli.print.ModelInput;
import queuewright.cli.print.Printer;
import queuewright.cli.print.WrongInput;
import queuewright.io.ModelFiles;
import queuewright.io.files.SafeFiles;
import queuewright.io.jmt.export.JmtExport;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.words.Words;
import queuewright.render.diagram.layout.AutoLayout;
import queuewright.render.export.DrawingExport;
import queuewright.render.style.Typeface;
import queuewright.solve.Regime;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.auto.Budget;
import queuewright.study.Outcome;

/** {@code convert IN OUT}. */
@CommandLine.Command(
        name = "convert",
        description =
                "Writes a model in another form, by the extension of OUT: .json, .jsimg or .jmva for JMT, or its drawing as .svg, .png or .pdf.")
final class ConvertCommand implements Callable<Integer> {
    @CommandLine.Parameters(index = "0", paramLabel = "IN", description = "The model file.")
    String in = "";

    @CommandLine.Parameters(index = "1", paramLabel = "OUT", description = "The file to write.")
    String out = "";

    @CommandLine.Option(names = "--no-results", description = "Draws the model without solving it.")
    boolean withoutResults;

    @CommandLine.Option(
            names = "--simpler",
            paramLabel = "ID[:N]",
            description =
                    "Writes the simpler network that this approximation solves in place of the model; the Nth, if it solves several.")
    @Nullable
    String simpler;

    @CommandLine.Option(
            names = "--force",
            description =
                    "Replaces OUT even if it holds a drawing, notes, studies, scenarios or comments that IN lacks.")
    boolean force;

    @CommandLine.Mixin
    TimeLimitOption timeLimit = new TimeLimitOption();

    @CommandLine.Spec
    CommandLine.Model.CommandSpec spec = CommandLine.Model.CommandSpec.create();

    @Override
    public Integer call() {
        Printer printer =
                new Printer(spec.commandLine().getOut(), spec.commandLine().getErr(), Printer.Format.TABLE);
        printer.attempt(in, () -> convert(printer));
        return printer.finish();
    }

    private void convert(Printer printer) throws WrongInput {
        boolean json = out.toLowerCase(Locale.ROOT).endsWith(".json");
        Optional<JmtExport.Format> jmt = JmtExport.Format.of(out);
        Output output = json || jmt.isPresent()
                ? Output.of(out)
                : Output.ofPicture(out, ".json, .jsimg, .jmva, .svg, .png or .pdf");
        ModelInput input = ModelInput.read(in, printer);
        Model original = input.model();
        if (simpler != null) {
            if (output.isSameAs(ModelInput.path(in))) {
                throw new WrongInput("The simpler network would replace the model. Write to another file.");
            }
            Optional<Model> found = new SimplerOption(in, simpler)
                    .solve(input, timeLimit.or(input.model().solver()), printer);
            if (found.isEmpty()) {
                return;
            }
            input = new ModelInput(input.reading(), found.get());
        }
        Model model = input.model();
        if (input.reading().isForeign() && output.isSameAs(ModelInput.path(in))) {
            throw new WrongInput(
                    "Converting it into itself would lose what is not carried over. Write to another file.");
        }
        if ((json || jmt.isPresent()) && !force) {
            checkNothingIsLost(output, original, model);
        }
        if (jmt.isPresent()) {
            export(input, jmt.get(), output, printer);
        } else if (json) {
            output.write(file -> ModelFiles.write(model, file));
            if (input.reading().hasComments()) {
                printer.warn(in, "Its comments are not in " + out + ".");
            }
        } else {
            Result result = withoutResults ? null : solved(input, printer);
            output.write(file -> DrawingExport.write(model, result, file));
            List<String> boxed = model.nodes().stream()
                    .map(Node::name)
                    .filter(name -> !Typeface.canShow(name))
                    .toList();
            if (!boxed.isEmpty() && !out.toLowerCase(Locale.ROOT).endsWith(".svg")) {
                printer.warn(
                        in,
                        "No font on this computer has all letters of " + Words.list(boxed)
                                + ", so some show as boxes. Install one, or write an .svg.");
            }
        }
    }

    /** An earlier conversion is like the input, or like the simpler network that is written now. */
    private void checkNothingIsLost(Output output, Model original, Model written) throws WrongInput {
        try {
            List<String> lost = new ArrayList<>(OverwriteCheck.in(output.file(), ModelInput.path(in), written));
            if (simpler != null) {
                lost.retainAll(OverwriteCheck.in(output.file(), ModelInput.path(in), original));
            }
            if (!lost.isEmpty()) {
                throw new WrongInput(out + " holds " + Words.list(lost)
                        + ", which would be lost. Write to another file, or add --force to replace it.");
            }
        } catch (IOException fault) {
            throw output.unwritable(fault);
        }
    }

    private void export(ModelInput input, JmtExport.Format format, Output output, Printer printer) throws WrongInput {
        Model model = input.model();
        boolean drawn =
                format == JmtExport.Format.JSIMG && model.nodes().stream().anyMatch(node -> node.position() != null);
        JmtExport export = JmtExport.of(drawn ? AutoLayout.complete(model) : model, format);
        if (!export.refusals().isEmpty()) {
            throw new WrongInput(export.refusals());
        }
        output.write(file -> SafeFiles.write(file, export.content()));
        export.warnings().forEach(warning -> printer.warn(out, warning));
    }

    /** A model with no answer can still be drawn. */
    private @Nullable Result solved(ModelInput input, Printer printer) {
        Outcome outcome = Outcome.of(
                input.model(),
                Request.of(input.model().solver())
                        .withTimeLimit(timeLimit.or(input.model().solver()))
                        .with(printer.progress()),
                Budget.THOROUGH);
        Result result = outcome.answer().orElse(null);
        if (result == null) {
            input.failure(outcome).lines().forEach(line -> printer.warn(in, "Drawn without results. " + line));
            return null;
        }
        result.warnings().forEach(warning -> printer.warn(in, warning));
        if (!result.regimes().isEmpty()) {
            printer.warn(in, "The model has two regimes, and is drawn in the congested one. A report shows both.");
        }
        return result.regime(Regime.CONGESTED).map(Regime::result).orElse(result);
    }
}
