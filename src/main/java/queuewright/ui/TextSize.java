package queuewright.ui;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import queuewright.model.words.Keyword;

/** The sizes of the window's type. The style sheets give all other sizes of text relative to this one. */
enum TextSize implements Keyword {
    NORMAL(13),
    LARGE(15),
    LARGEST(17);

    private final int pixels;

    TextSize(int pixels) {
        this.pixels = pixels;
    }

    double factor() {
        return (double) pixels / NORMAL.pixels;
    }

    /** A style sheet reaches menus and dialogs too, as the style of the window's root would not. */
    String styleSheet() {
        String rule = ".root { -fx-font-size: " + pixels + "px; }";
        return "data:text/css;base64," + Base64.getEncoder().encodeToString(rule.getBytes(StandardCharsets.UTF_8));
    }
}
