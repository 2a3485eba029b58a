package queuewright.cli;

import picocli.CommandLine;
import queuewright.cli.print.Printer;

/** The base of the commands that print their results. */
abstract class PrintingCommand extends OneModelCommand {
    @CommandLine.Option(names = "--format", paramLabel = "table|json|csv", description = "Default: table.")
    Printer.Format format = Printer.Format.TABLE;

    @Override
    Printer.Format format() {
        return format;
    }
}
