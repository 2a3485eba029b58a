package queuewright.study.measured;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import queuewright.io.ModelFiles;
import queuewright.io.reading.Reading;
import queuewright.io.text.PlainText;
import queuewright.io.text.TextFault;
import queuewright.io.text.TextTable;
import queuewright.model.Limits;
import queuewright.model.plan.MeasuredTable;
import queuewright.solve.Progress;
import queuewright.study.fit.RequestLog;

/** Opens a file or a paste of any kind: a load test or a request log here, and all others through {@link ModelFiles}. Never throws. */
public final class Opening {
    /** So much of a file tells its kind. */
    private static final int HEAD = 1 << 17;

    private Opening() {}

    public static Reading of(Path file) {
        String name = String.valueOf(file.getFileName());
        // A pipe can be read only once.
        if (name.toLowerCase(Locale.ROOT).endsWith(".json") || !Files.isRegularFile(file)) {
            return ModelFiles.read(file);
        }
        return measured(() -> {
                    byte[] head;
                    try (InputStream stream = Files.newInputStream(file)) {
                        head = stream.readNBytes(HEAD);
                    }
                    if (TextTable.isWorkbook(head)) {
                        return new Start(TextTable.read(file), null);
                    }
                    Charset charset = charset(head);
                    return start(
                            new String(head, charset),
                            head.length < HEAD,
                            () -> new InputStreamReader(Files.newInputStream(file), charset));
                })
                .map(reading -> reading.named(name.replaceFirst("(?<=.)\\.[^.]*$", "")))
                .orElseGet(() -> ModelFiles.read(file));
    }

    public static Reading ofPasted(String text) {
        return measured(() -> start(StringUtils.left(text, HEAD), text.length() <= HEAD, () -> new StringReader(text)))
                .orElseGet(() -> ModelFiles.parsePasted(text));
    }

    /** A table, or with {@code rest} only its first rows. */
    private record Start(TextTable table, RequestLog.@Nullable Lines rest) {}

    private interface Source {
        Start start() throws IOException, TextFault;
    }

    private static Start start(String head, boolean whole, RequestLog.Lines lines) throws TextFault {
        String text = whole ? head : head.substring(0, Math.max(head.lastIndexOf('\n'), head.lastIndexOf('\r')) + 1);
        return new Start(
                TextTable.parse(ModelFiles.isTable(text) && !text.stripLeading().startsWith("<") ? text : ""),
                whole ? null : lines);
    }

    private static Optional<Reading> measured(Source source) {
        Start start;
        try {
            start = source.start();
        } catch (IOException | TextFault unreadable) {
            // The reader of models meets the same fault, and names it.
            return Optional.empty();
        }
        try {
            RequestLog.Lines rest = start.rest();
            if (RequestLog.isOne(start.table())) {
                return Optional.of(
                        rest == null
                                ? RequestLog.read(start.table(), Progress.NONE)
                                : RequestLog.read(start.table(), rest, Progress.NONE));
            }
            if (!LoadTest.isOne(start.table())) {
                return Optional.empty();
            }
            return Optional.of(LoadTest.read(rest == null ? start.table() : whole(rest), Progress.NONE));
        } catch (TextFault fault) {
            return Optional.of(Reading.failed(String.valueOf(fault.getMessage())));
        } catch (OutOfMemoryError exhausted) {
            return Optional.of(Reading.failed(Limits.OUT_OF_MEMORY));
        }
    }

    /** Enough of it to hold more rows than a load test may have. */
    private static TextTable whole(RequestLog.Lines lines) throws TextFault {
        try (BufferedReader reader = new BufferedReader(lines.open())) {
            return TextTable.parse(reader.lines()
                    .filter(line -> !line.isBlank())
                    .limit(2L * MeasuredTable.MOST_ROWS)
                    .collect(Collectors.joining("\n")));
        } catch (IOException | UncheckedIOException fault) {
            throw new TextFault("The file cannot be read to its end.");
        }
    }

    /** The start may end inside a letter, so the last bytes do not count. */
    private static Charset charset(byte[] head) throws TextFault {
        int end = head.length;
        while (head.length == HEAD && end > 0 && (head[end - 1] < 0 || end % 4 != 0)) {
            end--;
        }
        return PlainText.decode(Arrays.copyOf(head, end)).charset();
    }
}
