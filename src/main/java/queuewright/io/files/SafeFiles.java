package queuewright.io.files;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Locale;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;

/** Writes files so that a crash or a full disk never leaves half of one. */
public final class SafeFiles {
    private static final int MOVE_ATTEMPTS = 20;
    private static final long MOVE_PAUSE_NANOS = 50_000_000;

    /** What a file is to hold. */
    public interface Content {
        void writeTo(OutputStream stream) throws IOException;
    }

    /** An operation on files. */
    interface Attempt {
        void run() throws IOException;
    }

    private SafeFiles() {}

    public static void write(Path file, byte[] content) throws IOException {
        write(file, stream -> stream.write(content));
    }

    /** Writes beside the file, forces that to disk and renames it. Links are followed, and who may use the file is kept. */
    public static void write(Path file, Content content) throws IOException {
        boolean exists = Files.exists(file);
        Path target = exists ? file.toRealPath() : file.toAbsolutePath();
        if (exists && !Files.isRegularFile(target)) {
            throw new FileSystemException(file.toString(), null, "it is not an ordinary file");
        }
        if (exists && !Files.isWritable(target)) {
            throw new AccessDeniedException(file.toString());
        }
        Path draft = target.resolveSibling("." + UUID.randomUUID() + ".tmp");
        try {
            if (exists) {
                copyWithAccess(target, draft);
            }
            try (FileChannel channel = FileChannel.open(
                    draft,
                    exists ? StandardOpenOption.TRUNCATE_EXISTING : StandardOpenOption.CREATE_NEW,
                    StandardOpenOption.WRITE)) {
                content.writeTo(Channels.newOutputStream(channel));
                channel.force(true);
            }
            withRetries(() -> Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE));
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Closes a file or folder to all but its owner. On Windows, the user's profile is closed already. */
    public static void makePrivate(Path path) {
        try {
            Files.setPosixFilePermissions(
                    path, PosixFilePermissions.fromString(Files.isDirectory(path) ? "rwx------" : "rw-------"));
        } catch (IOException | UnsupportedOperationException noPermissionsHere) {
            // What is kept on such a disk is still better kept than lost.
        }
    }

    /** On Windows, a virus scanner or an indexer holds a file for a moment after it was written. */
    static void withRetries(Attempt attempt) throws IOException {
        for (int left = MOVE_ATTEMPTS; ; left--) {
            try {
                attempt.run();
                return;
            } catch (FileSystemException held) {
                if (left == 1 || held instanceof NoSuchFileException) {
                    throw held;
                }
                LockSupport.parkNanos(MOVE_PAUSE_NANOS);
            }
        }
    }

    /** Only a copy carries access lists. Java gives up on its group and permissions when the owner is someone else. */
    private static void copyWithAccess(Path target, Path draft) throws IOException {
        Files.copy(target, draft, StandardCopyOption.COPY_ATTRIBUTES);
        PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
        if (view == null) {
            return;
        }
        PosixFileAttributes old = Files.readAttributes(target, PosixFileAttributes.class);
        String permissions = PosixFilePermissions.toString(old.permissions());
        try {
            if (!view.readAttributes().group().equals(old.group())) {
                view.setGroup(old.group());
            }
        } catch (FileSystemException notAMember) {
            // The user's own group must not inherit the rights of the file's.
            permissions = permissions.substring(0, 3) + permissions.substring(6).repeat(2);
        }
        view.setPermissions(PosixFilePermissions.fromString(permissions));
    }

    /** Why a file operation failed, to follow a colon: "no space left on device". */
    public static String cause(IOException fault) {
        if (fault instanceof NoSuchFileException) {
            return "there is no such file or folder";
        }
        if (fault instanceof AccessDeniedException) {
            return "permission is denied";
        }
        String reason = fault instanceof FileSystemException system ? system.getReason() : fault.getMessage();
        return reason == null
                ? "the system gave no reason"
                : reason.toLowerCase(Locale.ROOT).replace("is a directory", "it is a folder");
    }
}
