package queuewright.cli.print;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import queuewright.io.reading.Reading;
import queuewright.model.Model;
import queuewright.network.compile.Compilation;
import queuewright.study.Outcome;
import queuewright.study.measured.Opening;

/** A model file named on the command line. */
public record ModelInput(Reading reading, Model model) {
    /** Reads a file whose form is right. If it is not, the message has its model's problems too. */
    public static ModelInput read(String file, Printer printer) throws WrongInput {
        Reading reading = Opening.of(path(file));
        if (!reading.faults().isEmpty()) {
            throw new WrongInput(reading.messages(
                    reading.model().map(model -> Compilation.of(model).faults()).orElse(List.of())));
        }
        printer.imported(file, reading.warnings());
        return new ModelInput(reading, reading.model().orElseThrow());
    }

    public static Path path(String file) throws WrongInput {
        try {
            return NativeEncoding.path(file);
        } catch (InvalidPathException invalid) {
            throw new WrongInput("This system cannot use that file name: " + invalid.getReason() + ".");
        }
    }

    /** Why there is no answer, with the lines of the file where that is the cause. */
    public String failure(Outcome outcome) {
        return outcome instanceof Outcome.Invalid invalid
                ? String.join("\n", reading.messages(invalid.problems()))
                : outcome.failure();
    }
}
