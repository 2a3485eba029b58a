package queuewright.ui.field;

import java.util.List;
import java.util.function.Consumer;
import javafx.css.PseudoClass;
import javafx.event.Event;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.TextField;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import queuewright.model.Model;
import queuewright.ui.session.Session;

/** Keeps a refresh from overwriting text that is being typed. Enter or leaving the field commits the text, and Escape reverts it. */
public final class Draft {
    public static final PseudoClass DANGER = PseudoClass.getPseudoClass("danger");

    private static final KeyCombination UNDO = KeyCombination.keyCombination("Shortcut+Z");
    private static final KeyCombination REDO = KeyCombination.keyCombination("Shortcut+Shift+Z");
    private static final KeyCombination OTHER_REDO = KeyCombination.keyCombination("Shortcut+Y");

    private final TextInputControl control;
    private final Session session;
    private final Consumer<String> writer;
    private String shown = "";
    private List<Integer> shape = List.of();

    /** The writer may throw a {@link Rejection}. */
    public Draft(TextInputControl control, Session session, Consumer<String> writer) {
        this.control = control;
        this.session = session;
        this.writer = writer;
        control.getProperties().put(Draft.class, this);
        control.addEventFilter(KeyEvent.KEY_PRESSED, this::pressed);
        control.textProperty().addListener((unused, before, now) -> {
            // Not every field is filled anew after an edit, so what counts is the model when the typing begins.
            if (shown.equals(before)) {
                shape = shape();
            }
        });
        control.focusedProperty().addListener((unused, before, focused) -> {
            if (!focused && !commit()) {
                revert();
            }
        });
        if (control instanceof TextField) {
            // The click that enters a field selects its value, so that typing replaces it.
            boolean[] entering = {false};
            control.addEventFilter(MouseEvent.MOUSE_PRESSED, event -> entering[0] = !control.isFocused());
            control.addEventHandler(MouseEvent.MOUSE_CLICKED, event -> {
                if (entering[0] && event.isStillSincePress()) {
                    control.selectAll();
                }
            });
        }
    }

    /** Commits what is being typed in a scene, as saving and closing must. */
    public static void commitIn(Scene scene) {
        Node focused = scene.getFocusOwner();
        if (focused != null && focused.getProperties().get(Draft.class) instanceof Draft draft) {
            draft.commit();
        } else if (focused instanceof TextInputControl) {
            // The drawing's and the table's editors commit, and close, when they lose the focus.
            Node holder = focused.getParent();
            while (holder.getParent() != null && !holder.isFocusTraversable()) {
                holder = holder.getParent();
            }
            holder.requestFocus();
        }
    }

    /** Takes the model's value. */
    public void show(String value) {
        boolean typing = isPending();
        shown = value;
        shape = shape();
        if (!typing && !value.equals(control.getText())) {
            revert();
        }
    }

    /** False if the text was rejected. */
    public boolean commit() {
        if (!isPending()) {
            return true;
        }
        if (!isCurrent()) {
            revert();
            return true;
        }
        String before = shown;
        try {
            shown = control.getText();
            writer.accept(shown);
            control.pseudoClassStateChanged(DANGER, false);
            return true;
        } catch (Rejection rejection) {
            shown = before;
            session.say(rejection.getMessage());
            control.pseudoClassStateChanged(DANGER, true);
            return false;
        }
    }

    public void revert() {
        control.setText(shown);
        control.pseudoClassStateChanged(DANGER, false);
        if (control.isFocused() && control instanceof TextField) {
            control.selectAll();
        }
    }

    private List<Integer> shape() {
        Model model = session.model();
        return List.of(
                model.nodes().size(),
                model.arcs().size(),
                model.classes().size(),
                model.resources().size(),
                model.timeouts().size(),
                model.notes().size(),
                model.parameters().size());
    }

    /** False once elements have come or gone since the typing began: the text may then stand for another, or for none. */
    boolean isCurrent() {
        return shape.equals(shape());
    }

    boolean isPending() {
        return !shown.equals(control.getText());
    }

    private void pressed(KeyEvent key) {
        if (key.getCode() == KeyCode.ENTER && control instanceof TextField) {
            commit();
            control.selectAll();
        } else if (key.getCode() == KeyCode.ESCAPE && isPending()) {
            revert();
        } else if (UNDO.match(key) && !isPending()) {
            session.undo();
        } else if ((REDO.match(key) || OTHER_REDO.match(key)) && !isPending()) {
            session.redo();
        } else {
            return;
        }
        key.consume();
    }

    /** A text area would take Tab as text; with Control it moves on. */
    public static void tabMovesOn(KeyEvent key) {
        if (key.getCode() == KeyCode.TAB && !key.isControlDown()) {
            key.consume();
            Event.fireEvent(
                    key.getTarget(),
                    new KeyEvent(KeyEvent.KEY_PRESSED, "", "", KeyCode.TAB, key.isShiftDown(), true, false, false));
        }
    }
}
