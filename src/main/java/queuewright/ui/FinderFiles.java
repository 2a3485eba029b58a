package queuewright.ui;

import com.sun.glass.ui.Application;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * Takes the files that are double-clicked on a Mac, which come as events and not as arguments. JavaFX has no public way
 * to hear of them, and AWT's would take over quitting. It belongs to the JavaFX thread.
 */
final class FinderFiles extends Application.EventHandler {
    private final List<Path> early = new ArrayList<>();
    private Consumer<Path> opener = early::add;
    private Application.EventHandler toolkits = new Application.EventHandler();

    /** The file that started the program comes right after the toolkit is up, before any window. */
    void listen() {
        Application glass = Application.GetApplication();
        toolkits = glass.getEventHandler();
        glass.setEventHandler(this);
    }

    void handTo(Consumer<Path> next) {
        opener = next;
        early.forEach(next);
    }

    @Override
    public void handleOpenFilesAction(Application glass, long time, String[] files) {
        // The launcher's own words come this way too, and are no absolute paths.
        Arrays.stream(files).map(Path::of).filter(Path::isAbsolute).forEach(opener);
    }

    @Override
    public void handleQuitAction(Application glass, long time) {
        toolkits.handleQuitAction(glass, time);
    }

    @Override
    public boolean handleThemeChanged(String theme) {
        return toolkits.handleThemeChanged(theme);
    }
}
