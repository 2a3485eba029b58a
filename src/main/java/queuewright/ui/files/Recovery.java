package queuewright.ui.files;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.animation.PauseTransition;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;
import queuewright.io.ModelFiles;
import queuewright.io.files.SafeFiles;
import queuewright.model.Model;
import queuewright.ui.field.PendingText;
import queuewright.ui.session.Background;
import queuewright.ui.session.Refresh;
import queuewright.ui.session.Session;

/**
 * Keeps a copy of a window's unsaved work in the settings folder. A lock says that the window is alive; the system
 * lifts it when the process dies, however that happens, and the next start then finds the copy.
 */
public final class Recovery {
    private static final Duration DELAY = Duration.millis(700);

    /** The copies of this process's windows. To try their locks would lift them, as closing any channel to a file does. */
    private static final Set<Slot> OWN = ConcurrentHashMap.newKeySet();

    private final UserSettings home;
    private final Session session;
    private final Document document;
    private final Notices notices;
    private final PendingText pendingText;
    private final Slot slot;
    private final PauseTransition due = new PauseTransition(DELAY);
    private boolean closed;

    // These two belong to the thread that writes.
    private @Nullable FileChannel lock;
    private boolean failing;

    /** Work whose window is gone. {@code typed} is the text that was still being typed; empty if none. */
    public record Orphan(Model model, @Nullable FileStamp origin, String typed, boolean typedIsInModel, Path copy) {}

    /** The copy is an ordinary model file; beside it lie its lock, and lines with its origin and the text being typed. */
    private record Slot(Path copy) {
        Path beside(String extension) {
            return copy.resolveSibling(String.valueOf(copy.getFileName()).replace(".json", extension));
        }

        void delete() throws IOException {
            for (String extension : List.of(".json", ".origin", ".lock")) {
                Files.deleteIfExists(beside(extension));
            }
        }
    }

    public Recovery(UserSettings home, Session session, Document document, Notices notices, PendingText pendingText) {
        this.home = home;
        this.session = session;
        this.document = document;
        this.notices = notices;
        slot = new Slot(home.recoveryFolder().resolve(UUID.randomUUID() + ".json"));
        this.pendingText = pendingText;
        OWN.add(slot);
        due.setOnFinished(event -> keep(null));
        // Playing on, not from the start, bounds what a kill can cost while edits keep coming.
        new Refresh(due::play).after(session.modelProperty(), document.editedProperty(), pendingText.changes());
    }

    /** Not on the JavaFX thread. */
    public static List<Orphan> orphans(UserSettings home) {
        try (Stream<Path> files = Files.list(home.recoveryFolder())) {
            return files.filter(file -> file.toString().endsWith(".json"))
                    .sorted()
                    .map(Slot::new)
                    .filter(slot -> !OWN.contains(slot))
                    .flatMap(slot -> orphan(slot).stream())
                    .toList();
        } catch (IOException none) {
            return List.of();
        }
    }

    /** The orphan's copy goes only once this window's own has been written. */
    void adopt(Orphan orphan) {
        keep(new Slot(orphan.copy()));
    }

    /** The window has closed, and its work was saved or given up. */
    public void close() {
        closed = true;
        attempt(this::erase);
    }

    /** The window is going. Unless it was closed in good order, as at a logout it is not, its work is kept now. */
    public void suspend() {
        keep(null);
        closed = true;
    }

    private static Optional<Orphan> orphan(Slot slot) {
        try (FileChannel channel = openLock(slot)) {
            if (channel.tryLock() == null) {
                return Optional.empty();
            }
            List<String> lines =
                    Files.exists(slot.beside(".origin")) ? Files.readAllLines(slot.beside(".origin")) : List.of();
            FileStamp origin = lines.size() < 2
                    ? null
                    : UserSettings.path(lines.get(0))
                            .map(file -> new FileStamp(file, lines.get(1)))
                            .orElse(null);
            boolean inModel = lines.size() > 2 && Boolean.parseBoolean(lines.get(2));
            String typed = lines.stream().skip(3).collect(Collectors.joining("\n"));
            return ModelFiles.read(slot.copy())
                    .model()
                    .map(model -> new Orphan(model, origin, typed, inModel, slot.copy()));
        } catch (IOException | OverlappingFileLockException inUse) {
            return Optional.empty();
        }
    }

    private static FileChannel openLock(Slot slot) throws IOException {
        return FileChannel.open(slot.beside(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    }

    private void keep(@Nullable Slot replaced) {
        if (closed) {
            return;
        }
        Optional<PendingText.Pending> pending = pendingText.over(session.model());
        if (!document.editedProperty().get() && pending.isEmpty()) {
            attempt(this::erase);
            return;
        }
        Model model = pending.map(PendingText.Pending::model).orElse(session.model());
        FileStamp origin = document.origin();
        String lines = (origin == null ? "\n\n" : origin.file().toAbsolutePath() + "\n" + origin.stamp() + "\n")
                + !model.equals(session.model()) + "\n"
                + pending.map(PendingText.Pending::text).orElse("");
        attempt(() -> {
            if (lock == null) {
                SafeFiles.makePrivate(Files.createDirectories(home.recoveryFolder()));
                lock = openLock(slot);
                lock.lock();
            }
            SafeFiles.write(slot.beside(".origin"), lines.getBytes(StandardCharsets.UTF_8));
            ModelFiles.write(model, slot.copy());
            Stream.of(slot.copy(), slot.beside(".origin")).forEach(SafeFiles::makePrivate);
            failing = false;
            if (replaced != null) {
                replaced.delete();
            }
        });
    }

    private void erase() throws IOException {
        if (lock != null) {
            Files.deleteIfExists(slot.copy());
            lock.close();
            lock = null;
            slot.delete();
        }
    }

    private interface Write {
        void run() throws IOException;
    }

    private void attempt(Write write) {
        home.later(() -> {
            try {
                write.run();
            } catch (IOException fault) {
                if (!failing) {
                    Background.later(() -> notices.show(
                            "autosave",
                            "Unsaved work cannot be kept in " + home.recoveryFolder() + ": " + SafeFiles.cause(fault)
                                    + ". Save often."));
                }
                failing = true;
            }
        });
    }
}
