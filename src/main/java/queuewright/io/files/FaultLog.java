package queuewright.io.files;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** Keeps the traces of unexpected exceptions in the settings folder, for a bug report. */
public final class FaultLog {
    private static final int MOST_BYTES = 1 << 20;

    private FaultLog() {}

    public static Path file() {
        return SettingsFolder.ofUser().resolve("faults.log");
    }

    /** A fault that recurs at every frame is kept once. If the log cannot be written, the trace goes to standard error. */
    public static synchronized void record(Throwable fault) {
        String trace = ExceptionUtils.getStackTrace(fault);
        Path log = file();
        try {
            byte[] earlier = Files.exists(log) ? Files.readAllBytes(log) : new byte[0];
            if (new String(earlier, StandardCharsets.UTF_8).endsWith(trace)) {
                return;
            }
            if (earlier.length > MOST_BYTES) {
                Files.move(log, log.resolveSibling("faults.old.log"), StandardCopyOption.REPLACE_EXISTING);
            }
            String entry = "%n%s, Queuewright %s, Java %s, %s%n%s"
                    .formatted(
                            Instant.now(),
                            FaultLog.class.getPackage().getImplementationVersion(),
                            Runtime.version(),
                            System.getProperty("os.name"),
                            trace);
            Files.createDirectories(SettingsFolder.ofUser());
            Files.write(
                    log, entry.getBytes(StandardCharsets.UTF_8), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
            SafeFiles.makePrivate(log);
        } catch (IOException unwritable) {
            System.err.print(trace);
        }
    }
}
