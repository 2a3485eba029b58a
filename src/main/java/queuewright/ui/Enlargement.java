package queuewright.ui;

import java.util.Objects;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.Pane;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;

/** The editor's panels, with the tabs laid over them while those are enlarged. */
final class Enlargement extends StackPane {
    /** The focus passes through nothing on its way from a control that is hidden or disabled. */
    private @Nullable Node focused;

    /** {@code lower} holds the tabs, and usually sits in {@code seat}, somewhere among the {@code panels}. */
    Enlargement(Node panels, Pane seat, Node lower, Tabs tabs, Node... covered) {
        super(panels);
        // In front, but first in the order of the keyboard, so that a focus that is lost stays with the tabs.
        lower.setViewOrder(-1);
        tabs.enlargedProperty().addListener((unused, before, large) -> {
            (large ? this : seat).getChildren().add(0, lower);
            if (large
                    || Stream.of(covered)
                            .noneMatch(panel -> holds(panel, getScene().getFocusOwner()))) {
                tabs.requestFocus();
            }
        });
        // Lists and tables would keep this key to themselves. A field passes it on once it has nothing to take back.
        lower.addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            if (key.getCode() == KeyCode.ESCAPE && !(key.getTarget() instanceof TextInputControl)) {
                tabs.enlargedProperty().set(false);
            }
        });
        sceneProperty().flatMap(Scene::focusOwnerProperty).addListener((unused, before, now) -> {
            Node last = focused;
            focused = now == null ? last : now;
            if (Stream.of(covered).noneMatch(panel -> holds(panel, now))) {
                return;
            }
            if (last != null && holds(lower, last) && !canKeepFocus(last)) {
                // JavaFX has passed the focus on, and the next keys would go to a field that nobody chose.
                queuewright.ui.session.Background.later(tabs::focusTitle);
            } else {
                // Esc, a tool and every command that goes to the drawing or the inspector bring them back.
                tabs.enlargedProperty().set(false);
            }
        });
    }

    private static boolean holds(Node panel, @Nullable Node node) {
        return upFrom(node).anyMatch(panel::equals);
    }

    private static boolean canKeepFocus(Node node) {
        return !node.isDisabled() && upFrom(node).allMatch(Node::isVisible);
    }

    private static Stream<Node> upFrom(@Nullable Node node) {
        return Stream.iterate(node, Objects::nonNull, Node::getParent);
    }
}
