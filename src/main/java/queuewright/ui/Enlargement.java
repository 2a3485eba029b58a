package queuewright.ui;

import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.layout.Pane;
import javafx.scene.layout.StackPane;

/** The editor's panels, with the tabs laid over them while those are enlarged. */
final class Enlargement extends StackPane {

    /** {@code lower} holds the tabs, and usually sits in {@code seat}, somewhere among the {@code panels}. */
    Enlargement(Node panels, Pane seat, Node lower, Tabs tabs, Node... covered) {
        super(panels);
        // In front, but first in the order of the keyboard, so that a focus that is lost stays with the tabs.
        lower.setViewOrder(-1);
        tabs.enlargedProperty().addListener((unused, before, large) -> {
            (large ? this : seat).getChildren().add(0, lower);
            if (large || Stream.of(covered).noneMatch(Node::isFocusWithin)) {
                tabs.requestFocus();
            }
        });
        // Esc, a tool and every command that goes to the drawing or the inspector bring them back.
        for (Node panel : covered) {
            panel.focusWithinProperty().addListener((unused, before, within) -> {
                if (within) {
                    tabs.enlargedProperty().set(false);
                }
            });
        }
    }
}
