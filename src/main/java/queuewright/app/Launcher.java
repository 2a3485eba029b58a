package queuewright.app;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import queuewright.cli.Commands;

/** Starts a command or the editor. It is no JavaFX {@code Application}, so that JavaFX can stay on the class path. */
public final class Launcher {
    private Launcher() {}

    public static void main(String[] words) {
        System.exit(Commands.run(words, utf8(FileDescriptor.out), utf8(FileDescriptor.err)));
    }

    /** The same bytes in every locale. */
    private static PrintWriter utf8(FileDescriptor stream) {
        return new PrintWriter(new FileOutputStream(stream), true, StandardCharsets.UTF_8);
    }
}
