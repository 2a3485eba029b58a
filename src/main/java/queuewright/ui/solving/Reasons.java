package queuewright.ui.solving;

import java.util.List;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.layout.VBox;
import javafx.stage.Popup;
import queuewright.ui.field.Controls;

/** What the status bar has no room for, in a card above it: how the answer was found, or why there is none. */
final class Reasons extends Popup {
    private final VBox paragraphs = Controls.named(new VBox(8), "reasons", "Reasons");
    private final Button compare;
    private double bottom;

    Reasons(Runnable compareMethods) {
        compare = Controls.button(
                "compare-all",
                "Compare the methods",
                "Compare the methods",
                () -> {
                    hide();
                    compareMethods.run();
                },
                "link");
        getContent().add(Controls.styled(new VBox(8, paragraphs, compare), "reasons"));

        setAutoHide(true);
        // Its height is known only after it is shown, and changes as an answer improves.
        heightProperty().addListener((unused, before, now) -> setY(bottom - now.doubleValue()));
    }

    void fill(List<String> texts, boolean answered) {
        paragraphs
                .getChildren()
                .setAll(texts.stream()
                        .filter(text -> !text.isEmpty())
                        .map(text -> Controls.reworded(Controls.paragraph(text)))
                        .toList());
        Controls.show(compare, answered);
    }

    void showAbove(Node bar) {
        Point2D corner = bar.localToScreen(10, -4);
        bottom = corner.getY();
        show(bar, corner.getX(), bottom);
        setY(bottom - getHeight());
    }
}
