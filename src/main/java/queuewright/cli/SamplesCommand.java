package queuewright.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import queuewright.cli.print.ModelInput;
import queuewright.cli.print.Printer;
import queuewright.cli.print.WrongInput;
import queuewright.edit.Lists;
import queuewright.io.SampleModels;
import queuewright.io.files.SafeFiles;

/** {@code samples [FOLDER]}. */
@CommandLine.Command(name = "samples", description = "Lists the sample models by topic, or writes them into a folder.")
final class SamplesCommand implements Callable<Integer> {
    @CommandLine.Parameters(
            arity = "0..1",
            paramLabel = "FOLDER",
            description = "Where to write them. It is made if need be, and no file in it is replaced.")
    @Nullable
    String folder;

    @CommandLine.Spec
    CommandLine.Model.CommandSpec spec = CommandLine.Model.CommandSpec.create();

    @Override
    public Integer call() {
        PrintWriter out = spec.commandLine().getOut();
        Printer printer = new Printer(out, spec.commandLine().getErr(), Printer.Format.TABLE);
        String name = folder;
        if (name == null) {
            list(out);
        } else {
            printer.attempt(name, () -> {
                int written = write(ModelInput.path(name), printer);
                out.println("Wrote " + written + " of " + SampleModels.files().size() + " files into " + name + ".");
            });
        }
        return printer.finish();
    }

    private static void list(PrintWriter out) {
        SampleModels.Topic exercises = new SampleModels.Topic(
                "Exercises",
                SampleModels.exercises().stream()
                        .flatMap(week -> week.names().stream())
                        .toList());
        for (SampleModels.Topic topic : Lists.plus(SampleModels.topics(), exercises)) {
            out.println(topic.title());
            topic.names()
                    .forEach(name -> out.printf(
                            "  %-28s%s%n",
                            name + ".json", SampleModels.load(name).name()));
        }
        out.println();
        out.println("`samples FOLDER` writes them into a folder.");
    }

    private static int write(Path into, Printer printer) throws WrongInput {
        if (Files.exists(into) && !Files.isDirectory(into)) {
            throw new WrongInput("This is a file, and the samples need a folder.");
        }
        new Output(into).write(Files::createDirectories);
        int written = 0;
        for (String name : SampleModels.files()) {
            Path file = into.resolve(name);
            if (Files.exists(file)) {
                printer.warn(file.toString(), "It is there already, and is left as it is.");
            } else {
                new Output(file).write(path -> SafeFiles.write(path, SampleModels.content(name)));
                written++;
            }
        }
        return written;
    }
}
