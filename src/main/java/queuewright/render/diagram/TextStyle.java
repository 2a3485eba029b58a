package queuewright.render.diagram;

import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import queuewright.render.style.Typeface;

/** The drawing's text styles, with their fonts and measurements. */
public enum TextStyle {
    NAME(Typeface.SEMIBOLD, 14),
    VALUE(Typeface.REGULAR, 12),
    FIGURE(Typeface.SEMIBOLD, 11),
    SMALL(Typeface.REGULAR, 11),
    NOTE(Typeface.REGULAR, 13);

    /** The height of a line of values. */
    public static final double LINE = 17;

    private static final FontRenderContext UNHINTED = new FontRenderContext(null, true, true);
    private static final Map<TextStyle, Font> FONTS = new ConcurrentHashMap<>();

    private final Typeface face;
    private final double size;

    TextStyle(Typeface face, double size) {
        this.face = face;
        this.size = size;
    }

    /** Inter, or the system's font for a script that Inter lacks. */
    Font font(String text) {
        return Typeface.showing(text, FONTS.computeIfAbsent(this, absent -> face.at(size)));
    }

    /** How far below a line's middle its baseline lies. */
    double drop() {
        return 0.36 * size;
    }

    public double width(String text) {
        return font(text).getStringBounds(text, UNHINTED).getWidth();
    }

    /** On one line, and ending in "…" if it would be wider. */
    String cut(String text, double width) {
        String line = text.replaceAll("\\p{Cntrl}", " ");
        int end = fitting(line, width);
        return end == line.length()
                ? line
                : line.substring(0, fitting(line, width - width("…"))).stripTrailing() + "…";
    }

    /** Broken at spaces, or anywhere in a word that is too wide. */
    public List<String> wrap(String text, double width) {
        List<String> lines = new ArrayList<>();
        for (String paragraph : text.split("\\R", -1)) {
            String rest = paragraph.replaceAll("\\p{Cntrl}", " ");
            do {
                int end = fitting(rest, width);
                int space = end < rest.length() ? rest.lastIndexOf(' ', end) : -1;
                lines.add(rest.substring(0, space > 0 ? space : end));
                rest = rest.substring(space > 0 ? space + 1 : end);
            } while (!rest.isEmpty());
        }
        return lines;
    }

    /** The length of the longest start that fits; at least one character. */
    private int fitting(String text, double width) {
        if (text.length() <= width && width(text) <= width) {
            return text.length();
        }
        int end = 0;
        while (end < text.length()) {
            int next = text.offsetByCodePoints(end, 1);
            if (end > 0 && (end > width || width(text.substring(0, next)) > width)) {
                break;
            }
            end = next;
        }
        return end;
    }
}
