package queuewright.ui.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import org.jspecify.annotations.Nullable;

/**
 * The file that a model was last read from or written to.
 *
 * @param realPath the same for every way to name the file
 * @param stamp its time and size then; empty if it did not exist
 */
public record FileStamp(Path file, Path realPath, String stamp) {
    FileStamp(Path file, String stamp) {
        this(file, realPath(file), stamp);
    }

    /** Asks the disk, so it is background work. */
    public static FileStamp now(Path file) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            return new FileStamp(file, attributes.lastModifiedTime() + " " + attributes.size());
        } catch (IOException gone) {
            return new FileStamp(file, "");
        }
    }

    public boolean isSameFile(@Nullable FileStamp other) {
        return other != null && realPath.equals(other.realPath);
    }

    String name() {
        return String.valueOf(file.getFileName());
    }

    private static Path realPath(Path file) {
        try {
            return file.toRealPath();
        } catch (IOException gone) {
            return file.toAbsolutePath().normalize();
        }
    }
}
