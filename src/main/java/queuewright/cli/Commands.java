package queuewright.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import queuewright.cli.print.ExitStatus;
import queuewright.cli.print.StandardStream;
import queuewright.io.Licences;
import queuewright.io.files.FaultLog;
import queuewright.io.files.SafeFiles;
import queuewright.model.Limits;

/** The root of the command line: it parses the arguments, and runs the command that they name. */
@Command(
        name = "queuewright",
        mixinStandardHelpOptions = true,
        versionProvider = Commands.Version.class,
        scope = CommandLine.ScopeType.INHERIT,
        sortOptions = false,
        usageHelpWidth = 100,
        description = "Draws and solves queueing networks. With no command, or with just a FILE, it opens the editor.",
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {
            "0:done",
            "2:a wrong call, an invalid file, or output that cannot be written",
            "3:a valid model with no answer by this method",
            "4:with solve --check, a goal is missed"
        })
public final class Commands {

    private static final String LICENCES = "--licences";

    /** In the order of the help text. Each is named for its word: {@code solve} is {@code SolveCommand}. */
    private static final List<Class<?>> ALL = List.of(
            SolveCommand.class,
            SweepCommand.class,
            SeekCommand.class,
            CompareCommand.class,
            UpgradesCommand.class,
            ExplainCommand.class,
            ExerciseCommand.class,
            FitCommand.class,
            CalibrateCommand.class,
            ReportCommand.class,
            ConvertCommand.class,
            SamplesCommand.class);

    @CommandLine.Option(
            names = {LICENCES, "--licenses"},
            help = true,
            description = "Print the notices of the bundled libraries and exit.")
    boolean licences;

    private Commands() {}

    /** Runs a command, and returns its exit status. */
    public static int run(String[] words, Writer output, Writer errors) {
        PrintWriter out = new PrintWriter(output, true);
        PrintWriter err = new PrintWriter(errors, true);
        try {
            int status = execute(withHelpAsOption(words), out, err);
            if (!out.checkError()) {
                return status;
            }
            IOException failure = output instanceof StandardStream stream ? stream.failure() : null;
            String cause = failure == null ? "" : ": " + SafeFiles.cause(failure);
            // A reader such as `head` leaves on purpose.
            if (!cause.contains("pipe")) {
                err.println("Standard output cannot be written" + cause + ".");
            }
            return ExitStatus.INVALID;
        } catch (OutOfMemoryError exhausted) {
            err.println(Limits.OUT_OF_MEMORY);
            return ExitStatus.NO_ANSWER;
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** {@code help solve} means {@code solve --help}. */
    private static String[] withHelpAsOption(String[] words) {
        return words.length > 0 && words[0].equals("help")
                ? Stream.concat(Arrays.stream(words).skip(1), Stream.of("--help"))
                        .toArray(String[]::new)
                : words;
    }

    private static int execute(String[] words, PrintWriter out, PrintWriter err) {
        Commands top = new Commands();
        CommandLine line = new CommandLine(top);
        for (Class<?> command : needed(words)) {
            line.addSubcommand(command);
        }
        return line.setOut(out)
                .setErr(err)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler(Commands::wrongCall)
                .setExecutionExceptionHandler((fault, command, parsed) -> {
                    if (fault instanceof CancellationException && out.checkError()) {
                        return ExitStatus.INVALID;
                    }
                    FaultLog.record(fault);
                    err.println("Queuewright failed, which is a bug worth reporting: " + fault);
                    err.println("The details are in " + FaultLog.file() + ".");
                    return ExitStatus.BUG;
                })
                .setExecutionStrategy(parsed -> {
                    if (top.licences) {
                        out.print(Licences.text());
                        return ExitStatus.DONE;
                    }
                    return new CommandLine.RunLast().execute(parsed);
                })
                .execute(words);
    }

    /** Reading a command's options takes time, so one that is named is the only one to be read. */
    private static List<Class<?>> needed(String[] words) {
        for (Class<?> command : ALL) {
            if (words.length > 0
                    && command.getSimpleName().toLowerCase(Locale.ROOT).equals(words[0] + "command")) {
                return List.of(command);
            }
        }
        return ALL;
    }

    private static int wrongCall(CommandLine.ParameterException fault, String[] words) {
        CommandLine command = fault.getCommandLine();
        boolean noCommand = command.getParent() == null && words.length > 0 && !words[0].startsWith("-");
        command.getErr().println(noCommand ? noCommand(words[0]) : fault.getMessage());
        CommandLine.UnmatchedArgumentException.printSuggestions(fault, command.getErr());
        command.getErr().println("See `" + command.getCommandSpec().qualifiedName() + " --help`.");
        return ExitStatus.INVALID;
    }

    private static String noCommand(String word) {
        return word.contains(".")
                ? "The editor takes one FILE and no options. For those, put a command first: `queuewright solve " + word
                        + "`."
                : "There is no command `" + word + "`.";
    }

    /** The version in the jar's manifest. */
    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "Queuewright "
                        + Objects.requireNonNullElse(
                                Commands.class.getPackage().getImplementationVersion(), "(not packaged)")
            };
        }
    }
}
