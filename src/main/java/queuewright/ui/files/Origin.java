package queuewright.ui.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;

/**
 * The file that a model was last read from or written to.
 *
 * @param stamp its time and size then; empty if it did not exist
 */
public record Origin(Path file, String stamp) {
    /** Asks the disk, so it is background work. */
    static Origin now(Path file) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            return new Origin(file, attributes.lastModifiedTime() + " " + attributes.size());
        } catch (IOException gone) {
            return new Origin(file, "");
        }
    }

    String name() {
        return String.valueOf(file.getFileName());
    }
}
