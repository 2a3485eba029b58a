package queuewright.ui.field;

import javafx.scene.control.Label;

/** An invisible node that measures the font size set by the style sheets, so that a control which paints itself can scale to match. */
public final class TypeSize extends Label {
    private static final double USUAL = 13;

    public TypeSize(Runnable changed) {
        setManaged(false);
        setOpacity(0);
        setMouseTransparent(true);
        fontProperty().addListener((unused, before, now) -> changed.run());
    }

    public double factor() {
        return Math.max(1, getFont().getSize() / USUAL);
    }
}
