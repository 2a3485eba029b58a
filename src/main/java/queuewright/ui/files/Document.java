package queuewright.ui.files;

import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.jspecify.annotations.Nullable;
import queuewright.model.Model;
import queuewright.ui.session.Session;

/** Which file a session's model belongs to, and whether it has been changed since it was saved. */
public final class Document {
    private final Session session;
    private final BooleanProperty edited = new SimpleBooleanProperty();
    private final StringProperty name = new SimpleStringProperty("");
    private final StringProperty state = new SimpleStringProperty("");
    private @Nullable FileStamp origin;
    private @Nullable Model saved = Model.EMPTY;

    public Document(Session session) {
        this.session = session;
        session.modelProperty().addListener((unused, before, now) -> {
            if (before.equals(saved) && isLayout(before, now)) {
                saved = now;
            }
            update();
        });
        update();
    }

    public @Nullable FileStamp origin() {
        return origin;
    }

    public ReadOnlyBooleanProperty editedProperty() {
        return edited;
    }

    /** The file's name, else the model's. */
    public ReadOnlyStringProperty nameProperty() {
        return name;
    }

    /** "Saved", "Edited", or nothing for an untouched model that has no file. */
    public ReadOnlyStringProperty stateProperty() {
        return state;
    }

    /** {@code safe} is false for work that exists nowhere else. */
    void open(Model model, @Nullable FileStamp from, boolean safe) {
        origin = from;
        saved = safe ? model : null;
        session.load(model);
        update();
    }

    /** The file holds {@code content}, or something unknown if that is null. */
    void settle(FileStamp at, @Nullable Model content) {
        origin = at;
        saved = content;
        update();
    }

    /** Positions that the drawing gives to a file without any are not the user's work. */
    private static boolean isLayout(Model before, Model now) {
        return before.nodes().stream().anyMatch(node -> node.position() == null)
                && now.nodes().stream().allMatch(node -> node.position() != null)
                && before.essence().equals(now.essence());
    }

    private void update() {
        Model model = session.model();
        name.set(origin != null ? origin.name() : model.name().isBlank() ? "Untitled" : model.name());
        edited.set(!model.equals(saved));
        state.set(edited.get() ? "Edited" : origin == null ? "" : "Saved");
    }
}
