package queuewright.ui.files;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import queuewright.io.files.SafeFiles;
import queuewright.model.Model;
import queuewright.model.values.Quantity;
import queuewright.network.compile.Parameters;
import queuewright.ui.session.Background;

/** The user's settings folder: preferences, recent files and autosaved work. Writes to it happen in the background, in order. */
public final class UserSettings {
    private static final int MOST_RECENT = 8;

    private final Path folder;
    private final Executor writer = Background.inOrder();
    private final Properties settings;

    public UserSettings(Path folder) {
        this.folder = folder;
        settings = stored();
    }

    public String get(String key, String fallback) {
        return settings.getProperty(key, fallback);
    }

    public double number(String key, double fallback) {
        return Parameters.of(Model.EMPTY).evaluate(new Quantity(get(key, ""))).orElse(fallback);
    }

    /** Other keys stay as they are on disk, where another Queuewright may have changed them. */
    public void put(Map<String, String> changes) {
        settings.putAll(changes);
        later(() -> {
            Properties merged = stored();
            merged.putAll(changes);
            try {
                StringWriter text = new StringWriter();
                merged.store(text, null);
                Files.createDirectories(folder);
                SafeFiles.write(settingsFile(), text.toString().getBytes(StandardCharsets.UTF_8));
            } catch (IOException unwritable) {
                // The settings then last until the program ends. Autosave tells the user about this folder.
            }
        });
    }

    public List<Path> recentFiles() {
        return get("recent", "").lines().flatMap(line -> path(line).stream()).toList();
    }

    public void remember(Path file) {
        put(Map.of(
                "recent",
                Stream.concat(Stream.of(file.toAbsolutePath().normalize()), recentFiles().stream())
                        .distinct()
                        .limit(MOST_RECENT)
                        .map(Path::toString)
                        .collect(Collectors.joining("\n"))));
    }

    /** Waits until all that is due has been written. */
    public void flush() throws InterruptedException {
        CountDownLatch done = new CountDownLatch(1);
        later(done::countDown);
        done.await();
    }

    static Optional<Path> path(String text) {
        try {
            return text.isEmpty() ? Optional.empty() : Optional.of(Path.of(text));
        } catch (InvalidPathException damaged) {
            return Optional.empty();
        }
    }

    Path folder() {
        return folder;
    }

    Path recoveryFolder() {
        return folder.resolve("recovery");
    }

    void later(Runnable write) {
        writer.execute(write);
    }

    private Path settingsFile() {
        return folder.resolve("settings.properties");
    }

    private Properties stored() {
        Properties read = new Properties();
        try {
            read.load(new StringReader(Files.readString(settingsFile())));
            return read;
        } catch (IOException | IllegalArgumentException absentOrDamaged) {
            return new Properties();
        }
    }
}
