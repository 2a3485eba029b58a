package queuewright.ui.files;

import java.nio.file.Path;
import java.util.List;
import queuewright.io.ModelFiles;
import queuewright.io.Reading;
import queuewright.network.Compilation;

/** A file as it was found on the disk. {@code messages} tell its faults, and is empty if it has none. */
public record ReadFile(Origin origin, Reading reading, List<String> messages) {
    /** Not on the JavaFX thread. */
    static ReadFile of(Path file) {
        Origin origin = Origin.now(file);
        Reading reading = ModelFiles.read(file);
        return new ReadFile(
                origin,
                reading,
                reading.faults().isEmpty()
                        ? List.of()
                        : reading.messages(reading.model()
                                .map(model -> Compilation.of(model).problems())
                                .orElse(List.of())));
    }

    /** Whether it opens without a question. */
    boolean isSound() {
        return reading.faults().isEmpty() && reading.model().isPresent();
    }
}
