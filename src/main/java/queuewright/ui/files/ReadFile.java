package queuewright.ui.files;

import java.nio.file.Path;
import java.util.List;
import queuewright.io.reading.Reading;
import queuewright.network.compile.Compilation;
import queuewright.study.measured.Opening;

/** A file as it was found on the disk. {@code messages} tell its faults, and is empty if it has none. */
public record ReadFile(FileStamp origin, Reading reading, List<String> messages) {
    /** Not on the JavaFX thread. */
    static ReadFile of(Path file) {
        FileStamp origin = FileStamp.now(file);
        Reading reading = Opening.of(file);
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
