package queuewright.render.style;

import java.awt.Font;
import java.awt.FontFormatException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;

/** The bundled Inter font, so that text measures the same on every machine and in every export. */
public enum Typeface {
    REGULAR("Inter-Regular.otf"),
    SEMIBOLD("Inter-SemiBold.otf");

    private static final Map<Typeface, Font> LOADED = new EnumMap<>(Typeface.class);

    private final String file;

    Typeface(String file) {
        this.file = file;
    }

    public URL url() {
        return Objects.requireNonNull(Typeface.class.getResource("/queuewright/fonts/" + file), file);
    }

    /** The font at a size in pixels. */
    public Font at(double size) {
        synchronized (LOADED) {
            return LOADED.computeIfAbsent(this, Typeface::load).deriveFont((float) size);
        }
    }

    /** One of these fonts, or the system's in its size and weight if the text is in a script that it lacks. */
    public static Font showing(String text, Font font) {
        return font.canDisplayUpTo(text) < 0
                ? font
                : new Font(Font.SANS_SERIF, font.getName().contains("Bold") ? Font.BOLD : font.getStyle(), 1)
                        .deriveFont(font.getSize2D());
    }

    /** Whether this font or the system's has every letter. */
    public static boolean canShow(String text) {
        String letters = text.replaceAll("\\p{Cntrl}", "");
        return showing(letters, REGULAR.at(1)).canDisplayUpTo(letters) < 0;
    }

    private Font load() {
        try (InputStream in = url().openStream()) {
            return Font.createFont(Font.TRUETYPE_FONT, in);
        } catch (IOException | FontFormatException unusable) {
            // Reading a font takes a temporary file, for which a full disk has no room.
            return new Font(Font.SANS_SERIF, this == REGULAR ? Font.PLAIN : Font.BOLD, 1);
        }
    }
}
