package queuewright.cli;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import queuewright.cli.print.ModelInput;
import queuewright.cli.print.Printer;
import queuewright.cli.print.WrongInput;
import queuewright.io.files.SafeFiles;
import queuewright.io.results.XlsxWriter;

/** {@code --xlsx OUT.xlsx}, which takes the rows that would be printed as CSV. */
final class WorkbookOption {
    @CommandLine.Option(
            names = "--xlsx",
            paramLabel = "OUT.xlsx",
            description = "Writes the rows of --format csv into a workbook, in place of printing them.")
    @Nullable
    String name;

    @CommandLine.Spec(CommandLine.Spec.Target.MIXEE)
    CommandLine.Model.CommandSpec spec = CommandLine.Model.CommandSpec.create();

    private boolean hasRows;
    private @Nullable IOException failure;

    /** The format in which the printer is to work. */
    Printer.Format format(Printer.Format asked) {
        if (name != null && spec.commandLine().getParseResult().hasMatchedOption("--format")) {
            throw new CommandLine.ParameterException(spec.commandLine(), "Give either --xlsx or --format, not both.");
        }
        return name == null ? asked : Printer.Format.CSV;
    }

    /** The workbook grows in a temporary file, so an earlier one stays until the work is done and has given a row. */
    void collect(Printer printer, List<String> inputs, String title, int labels, Printer.Work work) throws WrongInput {
        if (name == null) {
            work.run();
            return;
        }
        if (!name.toLowerCase(Locale.ROOT).endsWith(".xlsx")) {
            throw new WrongInput(name + " cannot be written: its name must end in .xlsx.");
        }
        Output output = Output.of(name);
        for (String input : inputs) {
            if (output.isSameAs(ModelInput.path(input))) {
                throw new WrongInput("The results would replace the model in " + name + ". Write to another file.");
            }
        }
        try (FileChannel spool = FileChannel.open(
                Files.createTempFile("queuewright", ".xlsx"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE)) {
            OutputStream stream = new BufferedOutputStream(Channels.newOutputStream(spool));
            XlsxWriter writer = new XlsxWriter(stream, title, labels);
            printer.sendRowsTo(rows -> add(writer, rows));
            try {
                work.run();
            } catch (CancellationException stopped) {
                throw failure == null ? new IOException(stopped) : failure;
            }
            if (hasRows) {
                writer.finish();
                stream.flush();
                SafeFiles.write(output.file(), Channels.newInputStream(spool.position(0))::transferTo);
            }
        } catch (IOException fault) {
            throw output.unwritable(fault);
        }
    }

    private void add(XlsxWriter writer, List<List<String>> rows) {
        try {
            writer.add(rows);
            hasRows = true;
        } catch (IOException fault) {
            failure = fault;
            throw new CancellationException();
        }
    }
}
