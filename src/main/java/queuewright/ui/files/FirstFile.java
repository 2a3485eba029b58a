package queuewright.ui.files;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import queuewright.ui.session.Background;

/** The file that the program is started on. It is read while JavaFX starts, so that the first frame can show its model. */
public final class FirstFile {
    private final Path path;
    private final CompletableFuture<ReadFile> reading;

    public FirstFile(Path path) {
        this.path = path;
        reading = CompletableFuture.supplyAsync(() -> ReadFile.of(path), Background::run);
    }

    public Path path() {
        return path;
    }

    /** Empty if it is still being read or has faults. It must then be opened like any other file, in a window that shows. */
    public Optional<ReadFile> ifReady() {
        return reading.isDone() && !reading.isCompletedExceptionally()
                ? Optional.of(reading.join()).filter(ReadFile::isSound)
                : Optional.empty();
    }
}
