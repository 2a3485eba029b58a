package queuewright.app;

import java.awt.AWTError;
import java.io.File;
import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import queuewright.cli.Commands;
import queuewright.cli.print.NativeEncoding;
import queuewright.cli.print.StandardStream;
import queuewright.ui.Editor;

/** Starts a command or the editor. It is no JavaFX {@code Application}, so that JavaFX can stay on the class path, which ControlsFX needs. */
public final class Launcher {
    private static final int WRONG_CALL = 2;

    private Launcher() {}

    public static void main(String[] arguments) {
        String[] words = NativeEncoding.restored(arguments);

        if (asksForEditor(words)) {
            System.exit(edit(words, new PrintWriter(StandardStream.err(), true)));
        }
        // picocli would look up converters for types that no option has.
        System.setProperty("picocli.converters.excludes", "java.(sql|time).*");
        System.setProperty("java.awt.headless", "true");
        System.exit(Commands.run(words, StandardStream.out(), StandardStream.err()));
    }

    /** Nothing, or one word that looks like a file and not like a command. */
    private static boolean asksForEditor(String[] words) {
        if (words.length != 1) {
            return words.length == 0;
        }
        return !words[0].startsWith("-") && (words[0].contains(".") || new File(words[0]).isFile());
    }

    private static int edit(String[] words, PrintWriter err) {
        try {
            Editor.launch(words.length == 0 ? null : NativeEncoding.path(words[0]));
            return 0;
        } catch (InvalidPathException invalid) {
            err.println(words[0] + " cannot be a file's name here: " + invalid.getReason() + ".");
        } catch (UnsupportedOperationException | AWTError noDisplay) {
            err.println(
                    "The editor needs a display, and none could be opened. `queuewright --help` lists the commands that need none.");
        }
        return WRONG_CALL;
    }
}
