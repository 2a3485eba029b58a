package queuewright.ui;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import javafx.scene.Scene;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;

/** Typing for window tests. The robot's would depend on the keyboard's layout. */
public final class Keystrokes {
    private Keystrokes() {}

    /** Presses, types and releases a letter's key at the scene's focus. A tab and a line break are those keys. */
    public static void send(Scene scene, char letter) {
        String text = String.valueOf(letter);
        KeyCode code = letter == '\n'
                ? KeyCode.ENTER
                : letter == '\t'
                        ? KeyCode.TAB
                        : Objects.requireNonNullElse(
                                KeyCode.getKeyCode(text.toUpperCase(Locale.ROOT)), KeyCode.UNDEFINED);
        for (var type : List.of(KeyEvent.KEY_PRESSED, KeyEvent.KEY_TYPED, KeyEvent.KEY_RELEASED)) {
            scene.getFocusOwner()
                    .fireEvent(
                            new KeyEvent(type, text, text, code, Character.isUpperCase(letter), false, false, false));
        }
    }
}
