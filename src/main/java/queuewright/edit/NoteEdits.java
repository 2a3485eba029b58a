package queuewright.edit;

import java.util.function.UnaryOperator;
import queuewright.model.Model;
import queuewright.model.Note;
import queuewright.model.Point;

/** Adds and changes notes. */
public final class NoteEdits {
    private NoteEdits() {}

    public static Model add(Model model, String text, Point position) {
        return model.withNotes(Lists.plus(model.notes(), new Note(text, position)));
    }

    public static Model update(Model model, int index, UnaryOperator<Note> change) {
        return model.withNotes(Lists.updated(model.notes(), index, change));
    }
}
