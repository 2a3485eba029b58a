package queuewright.ui.field;

import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.value.ChangeListener;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextInputControl;
import org.jspecify.annotations.Nullable;
import queuewright.model.Model;

/** Finds the text that is being typed in a window and is not yet in the model, so that autosave can keep it. */
public final class PendingText {
    private final SimpleIntegerProperty changes = new SimpleIntegerProperty();
    private @Nullable TextInputControl typedIn;

    /** {@code model} is what taking the text would give; the model as it is, if the text cannot be taken. */
    public record Pending(String text, Model model) {}

    private record Edit(BiFunction<Model, String, Model> function) {}

    /** Tells what a control's text would do to the model. The function has no effects, and may throw a {@link Rejection}. */
    public static void declare(TextInputControl control, BiFunction<Model, String, Model> edit) {
        control.getProperties().put(Edit.class, new Edit(edit));
    }

    public void watch(Scene scene) {
        ChangeListener<String> typing = (unused, before, now) -> {
            typedIn =
                    scene.getFocusOwner() instanceof TextInputControl control && control.isEditable() ? control : null;
            changes.set(changes.get() + 1);
        };
        scene.focusOwnerProperty().addListener((unused, before, now) -> {
            if (before instanceof TextInputControl control) {
                control.textProperty().removeListener(typing);
            }
            if (now instanceof TextInputControl control) {
                control.textProperty().addListener(typing);
            }
            if (typedIn != null) {
                changes.set(changes.get() + 1);
            }
        });
    }

    /** Changes whenever {@link #over} may. */
    public ObservableValue<Number> changes() {
        return changes;
    }

    public Optional<Pending> over(Model model) {
        TextInputControl control = typedIn;
        if (control == null || !isPending(control)) {
            return Optional.empty();
        }
        String text = Objects.toString(control.getText(), "");
        if (control.getProperties().get(Edit.class) instanceof Edit edit) {
            try {
                return Optional.of(new Pending(text, edit.function().apply(model, text)))
                        .filter(pending -> !pending.model().equals(model));
            } catch (Rejection unfinished) {
                // The text is then kept by itself.
            }
        }
        return text.isBlank() ? Optional.empty() : Optional.of(new Pending(text, model));
    }

    /** A field is done with once it is left. A page of measurements waits for its button, for as long as it shows. */
    private static boolean isPending(TextInputControl control) {
        if (control.getScene() == null
                || !Stream.<Node>iterate(control, Objects::nonNull, Node::getParent)
                        .allMatch(Node::isVisible)) {
            return false;
        }
        if (control.getProperties().get(Draft.class) instanceof Draft draft) {
            return draft.isPending() && draft.isCurrent();
        }
        return control instanceof TextArea || control.equals(control.getScene().getFocusOwner());
    }
}
