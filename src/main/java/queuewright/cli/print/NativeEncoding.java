package queuewright.cli.print;

import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * Keeps non-ASCII arguments and file names intact under {@code LANG=C}, as in cron jobs and containers. There Java on Linux
 * decodes both as ASCII, so their bytes are fetched and decoded as UTF-8.
 */
public final class NativeEncoding {
    private static final char LOST = '\ufffd';
    private static final Path OWN = Path.of("/proc/self");

    private NativeEncoding() {}

    /** The program's arguments, with any lost letters restored. */
    public static String[] restored(String[] words) {
        if (Arrays.stream(words).allMatch(word -> word.indexOf(LOST) < 0)) {
            return words;
        }
        try {
            return restored(words, Files.readAllBytes(OWN.resolve("cmdline")));
        } catch (IOException notLinux) {
            return words;
        }
    }

    /** The command line ends in the arguments, each closed by a zero, unless Java took them from an @file. */
    static String[] restored(String[] words, byte[] commandLine) {
        String[] ascii = last(words.length, new String(commandLine, StandardCharsets.US_ASCII));
        return Arrays.equals(ascii, words)
                ? last(words.length, new String(commandLine, StandardCharsets.UTF_8))
                : words;
    }

    /** Throws {@link InvalidPathException} for a name that this system cannot use. */
    public static Path path(String name) {
        boolean folderLost =
                !name.startsWith("/") && System.getProperty("user.dir").indexOf(LOST) >= 0;
        try {
            return folderLost && Files.isDirectory(OWN) ? byBytes(name) : Path.of(name);
        } catch (InvalidPathException invalid) {
            if (name.indexOf(0) >= 0 || !Files.isDirectory(OWN)) {
                throw invalid;
            }
            return byBytes(name);
        }
    }

    /** The escapes of a file URI reach the system as they are. */
    private static Path byBytes(String name) {
        String escaped = URLEncoder.encode(name, StandardCharsets.UTF_8)
                .replace("+", "%20")
                .replace("%2F", "/");
        return Path.of(URI.create("file://" + (name.startsWith("/") ? "" : OWN + "/cwd/") + escaped));
    }

    private static String[] last(int count, String commandLine) {
        String[] all = commandLine.split("\0", -1);
        return Arrays.copyOfRange(all, Math.max(0, all.length - 1 - count), all.length - 1);
    }
}
