package queuewright.ui;

import java.awt.GraphicsEnvironment;
import java.nio.file.Path;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import javafx.application.Application;
import javafx.application.Platform;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;
import queuewright.io.files.SettingsFolder;
import queuewright.ui.files.FilePicker;
import queuewright.ui.files.FirstFile;
import queuewright.ui.files.Recovery;
import queuewright.ui.files.UserSettings;

/** The JavaFX application. */
public final class Editor extends Application {
    private static final Logger JAVAFX_LOG = Logger.getLogger("javafx");

    /** JavaFX makes the instance, and passes it nothing but words. */
    private static @Nullable FirstFile firstFile;

    private static @Nullable FinderFiles finderFiles;

    private final UserSettings home = new UserSettings(SettingsFolder.ofUser());
    private List<Recovery.Orphan> orphans = List.of();

    /** Opens the editor, and returns when its last window has closed. */
    public static void launch(@Nullable Path file) {
        // Coloured fringes spoil screenshots, and differ from the text that the drawing paints.
        System.getProperties().putIfAbsent("prism.lcdtext", "false");
        // JavaFX warns that it is on the class path, where ControlsFX needs it.
        JAVAFX_LOG.setLevel(Level.SEVERE);
        firstFile = file == null ? null : new FirstFile(file);
        if (System.getProperty("os.name", "").equals("Linux")) {
            // AWT installs an X error handler, and GTK complains if that happens after it has started.
            // A headless AWT would not, but JavaFX would then print without its dialog.
            GraphicsEnvironment.getLocalGraphicsEnvironment();
        }
        if (System.getProperty("os.name", "").startsWith("Mac") && System.getProperty("jpackage.app-path") != null) {
            finderFiles = new FinderFiles();
            Platform.startup(finderFiles::listen);
        }
        launch(Editor.class);
    }

    @Override
    public void init() {

        orphans = Recovery.orphans(home);
    }

    @Override
    public void start(Stage stage) {
        WindowManager desk = new WindowManager(home, new FilePicker.Native());
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> desk.report(failure));
        desk.start(stage, firstFile, orphans);
        if (finderFiles != null) {
            finderFiles.handTo(desk::open);
        }
    }

    @Override
    public void stop() throws InterruptedException {
        home.flush();
    }
}
