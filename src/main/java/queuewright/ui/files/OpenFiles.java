package queuewright.ui.files;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a file to one window, so that no window saves over another's work. Other processes are told by a lock on one
 * byte of a file in the settings folder, at the hash of the path. The system lifts it when the process dies.
 */
public final class OpenFiles {
    private final UserSettings home;
    private final Map<Stage, Held> byWindow = new HashMap<>();

    /** The only one in this process, since closing any other would lift all its locks. */
    private @Nullable FileChannel locks;

    private record Held(FileStamp origin, @Nullable FileLock lock) {}

    public OpenFiles(UserSettings home) {
        this.home = home;
    }

    /** The window of this process that has the file. */
    public Optional<Stage> windowOf(FileStamp origin) {
        return byWindow.entrySet().stream()
                .filter(each -> origin.isSameFile(each.getValue().origin()))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    /** Whether any other window, of any process, has the file. */
    boolean isElsewhere(FileStamp origin, Stage asking) {
        return windowOf(origin).map(window -> !window.equals(asking)).orElseGet(() -> {
            try (FileLock lock = tryLock(origin)) {
                return lock == null;
            } catch (OverlappingFileLockException held) {
                return true;
            } catch (IOException noLocksHere) {
                return false;
            }
        });
    }

    /** The window gives up its earlier file, and has this one or none. */
    public void hold(Stage window, @Nullable FileStamp origin) {
        Held earlier = byWindow.remove(window);
        if (origin != null) {
            byWindow.put(window, new Held(origin, null));
        }
        try {
            if (earlier != null && earlier.lock() != null) {
                earlier.lock().release();
            }
            if (origin != null) {
                byWindow.put(window, new Held(origin, tryLock(origin)));
            } else if (byWindow.isEmpty() && locks != null) {
                locks.close();
                locks = null;
            }
        } catch (IOException | OverlappingFileLockException noLock) {
            // Saving still asks before it replaces what another process has written.
        }
    }

    private @Nullable FileLock tryLock(FileStamp origin) throws IOException {
        if (locks == null) {
            locks = FileChannel.open(
                    Files.createDirectories(home.folder()).resolve("open.lock"),
                    StandardOpenOption.CREATE,
                    StandardOpenOption.WRITE);
        }
        return locks.tryLock(Integer.toUnsignedLong(origin.realPath().hashCode()), 1, false);
    }
}
