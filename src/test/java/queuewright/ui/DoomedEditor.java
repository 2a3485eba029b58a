package queuewright.ui;

import javafx.application.Platform;
import javafx.collections.ListChangeListener;
import javafx.scene.Scene;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.stage.Window;
import queuewright.app.Launcher;

/** The real program, in which somebody names an untitled model and then saves nothing. */
final class DoomedEditor {
    static final String NAME = "A morning's work";

    private DoomedEditor() {}

    public static void main(String[] words) {
        Window.getWindows().addListener((ListChangeListener<Window>) change -> Platform.runLater(DoomedEditor::work));
        Launcher.main(words);
    }

    private static void work() {
        Scene scene = Window.getWindows().get(0).getScene();
        if (scene.lookup("#field-name") instanceof TextField name) {
            name.setText(NAME);
            name.fireEvent(new KeyEvent(KeyEvent.KEY_PRESSED, "", "", KeyCode.ENTER, false, false, false, false));
        } else {
            Platform.runLater(DoomedEditor::work);
        }
    }
}
