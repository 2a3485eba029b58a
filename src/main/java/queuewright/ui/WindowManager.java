package queuewright.ui;

import atlantafx.base.theme.PrimerDark;
import atlantafx.base.theme.PrimerLight;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javafx.application.Application;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.image.Image;
import javafx.scene.text.Font;
import javafx.stage.Stage;
import javafx.stage.WindowEvent;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;
import queuewright.render.style.Theme;
import queuewright.render.style.Typeface;
import queuewright.solve.steps.Textbook;
import queuewright.ui.field.Controls;
import queuewright.ui.files.FileActions;
import queuewright.ui.files.FilePicker;
import queuewright.ui.files.FileStamp;
import queuewright.ui.files.FirstFile;
import queuewright.ui.files.Notices;
import queuewright.ui.files.OpenFiles;
import queuewright.ui.files.ReadFile;
import queuewright.ui.files.Recovery;
import queuewright.ui.files.UserSettings;
import queuewright.ui.session.Background;

/** Opens and closes the editor's windows, and holds what they share: the settings folder, the theme, the notation and the size of text. */
final class WindowManager {
    static {
        // Under the family names that AWT reads from the same files.
        Stream.of(Typeface.values()).forEach(face -> Font.loadFont(face.url().toExternalForm(), 13));
    }

    private final UserSettings home;
    private final FilePicker picker;
    private final OpenFiles openFiles;
    private final ObjectProperty<Theme> theme;
    private final ObjectProperty<TextSize> textSize;
    private final ObjectProperty<Textbook> textbook;
    private final Image icon = new Image(Controls.resource("icon.png"));
    private final List<EditorWindow> windows = new ArrayList<>();

    WindowManager(UserSettings home, FilePicker picker) {
        this.home = home;
        this.picker = picker;
        openFiles = new OpenFiles(home);
        theme = new SimpleObjectProperty<>(home.get("theme", "").equals(Theme.DARK.word()) ? Theme.DARK : Theme.LIGHT);
        applyTheme();
        theme.addListener((unused, before, now) -> {
            applyTheme();
            home.put(Map.of("theme", now.word()));
        });
        textSize = new SimpleObjectProperty<>(Stream.of(TextSize.values())
                .filter(size -> size.word().equals(home.get("textSize", "")))
                .findFirst()
                .orElse(TextSize.NORMAL));
        textSize.addListener((unused, before, now) -> home.put(Map.of("textSize", now.word())));
        textbook = new SimpleObjectProperty<>(
                home.get("notation", "").equals(Textbook.GROSS_HARRIS.word())
                        ? Textbook.GROSS_HARRIS
                        : Textbook.LAZOWSKA);
        textbook.addListener((unused, before, now) -> home.put(Map.of("notation", now.word())));
    }

    /** Recovered work gets windows of its own, in front. Work on the file that was asked for takes its place, foremost. */
    EditorWindow start(Stage stage, @Nullable FirstFile asked, List<Recovery.Orphan> found) {
        FileStamp wanted = asked == null || found.isEmpty() ? null : FileStamp.now(asked.path());
        Predicate<Recovery.Orphan> isWanted = orphan -> wanted != null && wanted.isSameFile(orphan.origin());
        List<Recovery.Orphan> orphans =
                found.stream().sorted(Comparator.comparing(isWanted::test)).toList();
        FirstFile file = orphans.stream().anyMatch(isWanted) ? null : asked;
        EditorWindow first = new EditorWindow(this, stage);
        Optional<ReadFile> ready = file == null ? Optional.empty() : file.ifReady();
        ready.ifPresent(first.files()::open);
        show(first);
        if (file != null && ready.isEmpty()) {
            first.files().open(file.path());
        } else if (file == null && orphans.isEmpty()) {
            first.showStartPage();
        }
        for (int i = 0; i < orphans.size(); i++) {
            (i == 0 && file == null ? first : open(new Stage())).files().recover(orphans.get(i));
        }
        return first;
    }

    EditorWindow open(Stage stage) {
        EditorWindow window = new EditorWindow(this, stage);
        show(window);
        return window;
    }

    /** Brings up the file's window, or else opens it where nothing need be put away. */
    void open(Path file) {
        Background.run(
                () -> FileStamp.now(file),
                origin -> openFiles
                        .windowOf(origin)
                        .ifPresentOrElse(
                                FileActions::bringUp,
                                () -> windows.stream()
                                        .map(EditorWindow::files)
                                        .filter(FileActions::isUnused)
                                        .findFirst()
                                        .orElseGet(() -> open(new Stage()).files())
                                        .open(file)),
                this::report);
    }

    /** Closes one window after the other, and stops at the first whose work the user wants to go on with. */
    void quit() {
        if (!windows.isEmpty()) {
            windows.get(windows.size() - 1).close(this::quit);
        }
    }

    /** Any thread may call it. */
    void report(Throwable failure) {
        String message = "Something went wrong: " + Background.cause(failure) + " Your work is still here; save it.";
        Background.later(() -> windows.forEach(window -> window.notices()
                .show(
                        "fault",
                        message,
                        new Notices.Choice(
                                "Copy the details", () -> Controls.copy(ExceptionUtils.getStackTrace(failure))))));
    }

    UserSettings home() {
        return home;
    }

    OpenFiles openFiles() {
        return openFiles;
    }

    FilePicker picker() {
        return picker;
    }

    ObjectProperty<Theme> themeProperty() {
        return theme;
    }

    ObjectProperty<TextSize> textSizeProperty() {
        return textSize;
    }

    private void show(EditorWindow window) {
        window.stage().getIcons().setAll(icon);
        window.show(windows.size());
        windows.add(window);
        window.stage().addEventHandler(WindowEvent.WINDOW_HIDDEN, event -> {
            windows.remove(window);
            openFiles.hold(window.stage(), null);
        });
    }

    private void applyTheme() {
        Application.setUserAgentStylesheet(
                (theme.get() == Theme.DARK ? new PrimerDark() : new PrimerLight()).getUserAgentStylesheet());
    }

    ObjectProperty<Textbook> textbookProperty() {
        return textbook;
    }
}
