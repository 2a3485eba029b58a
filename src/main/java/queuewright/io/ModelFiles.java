package queuewright.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;
import queuewright.io.files.SafeFiles;
import queuewright.io.jmt.JmtFiles;
import queuewright.io.reading.Reading;
import queuewright.io.table.DemandTable;
import queuewright.io.text.PlainText;
import queuewright.io.text.TextFault;
import queuewright.io.text.TextTable;
import queuewright.model.Limits;
import queuewright.model.Model;

/** Reads and writes model files. */
public final class ModelFiles {
    /** The newest {@code format} that can be read, and the one that is written. */
    public static final int FORMAT = 1;

    private static final int MOST_MEGABYTES = 20;

    private static final Pattern JSON = Pattern.compile("(?:\\s++|(?:#|//).*+)*+(?:\\{|/\\*)");

    private ModelFiles() {}

    /** Opens a file of any kind. Never throws: a file that cannot be read has that as its fault. */
    public static Reading read(Path file) {
        try (InputStream stream = Files.newInputStream(file)) {
            byte[] bytes = stream.readNBytes((MOST_MEGABYTES << 20) + 1);
            if (bytes.length > MOST_MEGABYTES << 20) {
                return Reading.failed("The file is larger than " + MOST_MEGABYTES + " MB, the most for a model.");
            }
            String name = String.valueOf(file.getFileName());
            Reading reading = JmtFiles.isXml(bytes)
                    ? JmtFiles.read(bytes, file.toAbsolutePath().getParent())
                    : byKind(name, bytes);
            return reading.named(name.replaceFirst("(?<=.)\\.[^.]*$", ""));
        } catch (TextFault notText) {
            return Reading.failed(String.valueOf(notText.getMessage()));
        } catch (OutOfMemoryError exhausted) {
            return Reading.failed(Limits.OUT_OF_MEMORY);
        } catch (IOException fault) {
            return Reading.failed("The file cannot be read: " + SafeFiles.cause(fault) + ".");
        }
    }

    private static Reading byKind(String name, byte[] bytes) throws TextFault {
        if (TextTable.isWorkbook(bytes)) {
            return DemandTable.read(TextTable.ofWorkbook(bytes));
        }
        PlainText plain = PlainText.decode(bytes);
        boolean isModel =
                name.toLowerCase(Locale.ROOT).endsWith(".json") || plain.text().isBlank();
        return (isModel ? parse(plain.text()) : parsePasted(plain.text())).warned(plain.remark());
    }

    /** A model file's text, or else a table of demands. */
    public static Reading parsePasted(String text) {
        return isJson(text) ? parse(text) : DemandTable.read(text);
    }

    public static Reading parse(String text) {
        return ModelReader.read(text);
    }

    /** Whether pasted text is meant as a table, be it a faulty one: it has rows and digits, and is no JSON. */
    public static boolean isTable(String text) {
        return !isJson(text)
                && text.strip().lines().limit(2).count() > 1
                && text.chars().anyMatch(Character::isDigit);
    }

    /** Whether writing to this file would lose comments. */
    public static boolean hasComments(Path file) {
        return Files.isRegularFile(file) && read(file).hasComments();
    }

    private static boolean isJson(String text) {
        return JSON.matcher(PlainText.unwrapped(text)).lookingAt();
    }

    public static String toText(Model model) {
        return ModelWriter.write(model);
    }

    /** Replaces the file in one step. If that fails, the old file is whole; {@link SafeFiles#cause} words why. */
    public static void write(Model model, Path file) throws IOException {
        SafeFiles.write(file, toText(model).getBytes(StandardCharsets.UTF_8));
    }
}
