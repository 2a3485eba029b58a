package queuewright.cli.print;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine;
import queuewright.solve.Progress;

/** A line on a terminal that is rewritten as work goes on. Quick work shows nothing, and neither does a pipe. */
final class TerminalProgress implements Progress {
    static final long PAUSE_NANOS = 250_000_000;

    private final PrintWriter err;
    private final boolean onTerminal;
    private final long pauseNanos;
    private long shownAt = System.nanoTime();
    private int width;

    TerminalProgress(PrintWriter err, boolean onTerminal, long pauseNanos) {
        this.pauseNanos = pauseNanos;
        this.err = err;
        this.onTerminal = onTerminal;
    }

    /** Java tells only of standard input and output, so a system that names standard error is asked first. */
    static boolean errorsGoToTerminal() {
        try {
            String device = Path.of("/dev/stderr").toRealPath().toString();
            if (!device.startsWith("/dev/fd")) {
                return device.startsWith("/dev/pts") || device.startsWith("/dev/tty");
            }
        } catch (IOException unnamed) {
            // A pipe, or a system without that name.
            if (Files.isSymbolicLink(Path.of("/dev/stderr"))) {
                return false;
            }
        }
        return CommandLine.Help.Ansi.AUTO.enabled();
    }

    @Override
    public boolean isCancelled() {
        return false;
    }

    @Override
    public synchronized void report(double fraction, String activity) {
        if (onTerminal && System.nanoTime() - shownAt >= pauseNanos) {
            shownAt = System.nanoTime();
            String line = Double.isNaN(fraction) ? activity : Math.round(100 * fraction) + "%  " + activity;
            err.print("\r" + line + " ".repeat(Math.max(0, width - line.length())));
            err.flush();
            width = line.length();
        }
    }

    synchronized void clear() {
        if (width > 0) {
            err.print("\r" + " ".repeat(width) + "\r");
            err.flush();
            width = 0;
        }
    }
}
