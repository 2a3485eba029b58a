package queuewright.ui.session;

import javafx.scene.text.Font;
import queuewright.style.Typeface;

/** Makes the bundled font known to JavaFX, under the family names that AWT reads from its files. */
public final class Fonts {
    private static boolean registered;

    private Fonts() {}

    public static void register() {
        if (!registered) {
            registered = true;
            for (Typeface face : Typeface.values()) {
                Font.loadFont(face.url().toExternalForm(), 13);
            }
        }
    }
}
