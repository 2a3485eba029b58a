package queuewright.edit.drawing;

import queuewright.edit.Lists;
import queuewright.model.Model;
import queuewright.model.Note;
import queuewright.model.Point;

/** Adds and changes notes. */
public final class NoteEdits {
    private NoteEdits() {}

    public static Model add(Model model, String text, Point position) {
        return model.withNotes(Lists.plus(model.notes(), new Note(text, position)));
    }
}
