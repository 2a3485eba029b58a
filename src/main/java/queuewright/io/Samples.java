package queuewright.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import queuewright.model.Model;

/** The models of {@code samples/}, which travel inside the jar. */
public final class Samples {
    private static final List<String> NAMES =
            List.of("time-sharing", "single-server", "central-server", "web-shop", "production-line", "parallel-query");

    private Samples() {}

    /** File names without {@code .json}, in the order for a menu. */
    public static List<String> names() {
        return NAMES;
    }

    public static Model load(String name) {
        try (InputStream stream =
                Objects.requireNonNull(Samples.class.getResourceAsStream("/samples/" + name + ".json"), name)) {
            return ModelFiles.parse(new String(stream.readAllBytes(), StandardCharsets.UTF_8))
                    .model()
                    .orElseThrow();
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }
}
