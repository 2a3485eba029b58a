package queuewright.ui;

import java.util.ArrayList;
import java.util.List;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Labeled;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.skin.VirtualFlow;
import javafx.scene.text.Text;

/** Finds the text that an audience could not read: cut short, outside its panel, or small. What scrolls down is not cut. */
final class UnreadableText {
    private static final double LEAST_PIXELS = 14;

    /** A formula's subscripts and exponents are smaller than its letters. */
    private static final double LEAST_IN_FORMULA = 11;

    private UnreadableText() {}

    static List<String> in(Parent root) {
        List<String> found = new ArrayList<>();
        collect(root, root, found);
        return found;
    }

    private static void collect(Node node, Parent root, List<String> found) {
        if (!node.isVisible() || node.getOpacity() == 0) {
            return;
        }
        if (node instanceof Parent parent) {
            parent.getChildrenUnmodifiable().forEach(child -> collect(child, root, found));
        } else if (node instanceof Text text) {
            String whole = text.getParent() instanceof Labeled labeled
                            && text.getStyleClass().contains("text")
                    ? labeled.getText()
                    : text.getText();
            if (whole == null || whole.isBlank()) {
                return;
            }
            double size = text.getFont().getSize();
            if (!whole.equals(text.getText())) {
                found.add("cut short: " + whole);
            } else if (isOutside(text, root)) {
                found.add("clipped: " + whole);
            } else if (size < (text.getStyleClass().contains("ink") ? LEAST_IN_FORMULA : LEAST_PIXELS)) {
                found.add(size + " pixels: " + whole);
            }
        }
    }

    private static boolean isOutside(Text text, Parent root) {
        Bounds own = text.localToScene(text.getLayoutBounds());
        boolean scrolls = false;
        for (Parent above = text.getParent(); above != null; above = above.getParent()) {
            scrolls |= above.getParent() instanceof ScrollPane || above.getParent() instanceof VirtualFlow<?>;
            Bounds room = above.equals(root)
                    ? root.getLayoutBounds()
                    : above.getClip() == null
                            ? null
                            : above.localToScene(above.getClip().getBoundsInParent());
            if (room != null
                    && (own.getMinX() < room.getMinX() - 1
                            || own.getMaxX() > room.getMaxX() + 1
                            || (!scrolls
                                    && (own.getMinY() < room.getMinY() - 2 || own.getMaxY() > room.getMaxY() + 2)))) {
                return true;
            }
        }
        return false;
    }
}
