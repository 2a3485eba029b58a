package queuewright.ui.field;

import java.util.function.Supplier;
import javafx.css.PseudoClass;
import javafx.geometry.Bounds;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.VBox;
import javafx.stage.Popup;
import queuewright.model.Model;
import queuewright.ui.session.Background;

/**
 * Offers the names of parameters, functions and centers under a field. Tab or a click takes one; so does Enter, once
 * an arrow key has chosen it. ControlsFX's completion replaces a field's whole text, not one word of an expression.
 */
public final class AutoComplete {
    private static final PseudoClass SELECTED = PseudoClass.getPseudoClass("selected");

    private final TextField field;
    private final Supplier<Model> model;
    private final Popup popup = new Popup();
    private final VBox list = new VBox();
    private Suggestions offered = Suggestions.NONE;
    private int chosen;
    private boolean browsed;

    private AutoComplete(TextField field, Supplier<Model> model) {
        this.field = field;
        this.model = model;
        list.getStyleClass().add("completions");
        popup.getContent().add(list);
        popup.setAutoHide(true);
        popup.addEventFilter(KeyEvent.KEY_PRESSED, this::pressed);
    }

    /** Does nothing until the user types. */
    public static void attach(TextField field, Supplier<Model> model) {
        AutoComplete[] made = new AutoComplete[1];
        field.addEventFilter(KeyEvent.KEY_TYPED, key -> {
            if (made[0] == null) {
                made[0] = new AutoComplete(field, model);
                field.focusedProperty().addListener((unused, before, now) -> made[0].popup.hide());
            }
            if (!key.getCharacter().matches("[\r\n\t\u001b]")) {
                Background.later(made[0]::offer);
            }
        });
    }

    private void offer() {
        offered = Suggestions.after(field.getText(0, field.getCaretPosition()), model.get());
        Bounds place = field.localToScreen(field.getLayoutBounds());
        if (offered.names().isEmpty() || place == null || field.getScene().getFocusOwner() != field) {
            popup.hide();
            return;
        }
        list.getChildren().clear();
        for (String name : offered.names()) {
            Label row = new Label(name.endsWith("')") ? name.substring(0, name.length() - 2) : name);
            row.setMaxWidth(Double.MAX_VALUE);
            row.setOnMousePressed(event -> take(name));
            list.getChildren().add(row);
        }
        list.setMinWidth(place.getWidth());
        browsed = false;
        choose(0);
        popup.show(field, place.getMinX(), place.getMaxY() + 2);
    }

    private void pressed(KeyEvent key) {
        KeyCode code = key.getCode();
        if (code == KeyCode.DOWN || code == KeyCode.UP) {
            browsed = true;
            choose(chosen + (code == KeyCode.DOWN ? 1 : -1));
            key.consume();
        } else if (code == KeyCode.TAB || (code == KeyCode.ENTER && browsed)) {
            take(offered.names().get(chosen));
            key.consume();
        } else if (code == KeyCode.ENTER || code.isNavigationKey()) {
            popup.hide();
        } else if (code == KeyCode.BACK_SPACE) {
            Background.later(this::offer);
        }
    }

    private void choose(int index) {
        chosen = Math.floorMod(index, offered.names().size());
        for (int i = 0; i < list.getChildren().size(); i++) {
            list.getChildren().get(i).pseudoClassStateChanged(SELECTED, i == chosen);
        }
    }

    private void take(String name) {
        field.replaceText(Math.min(offered.start(), field.getCaretPosition()), field.getCaretPosition(), name);
        popup.hide();
    }
}
