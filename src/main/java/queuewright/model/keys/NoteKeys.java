package queuewright.model.keys;

import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Note;
import queuewright.model.Point;
import queuewright.model.keys.Key.Kind;
import queuewright.model.keys.Key.Trait;

/** The keys of a note. */
public final class NoteKeys {
    public static final KeyTable<Note> TABLE =
            new KeyTable<>(Element.Kind.NOTE, "notes", new Note("", new Point(0, 0)), Model::notes, Model::withNotes);

    public static final Key<Note> TEXT = TABLE.add(TABLE.key(Kind.PARAGRAPH, "text", "Text", Note::text, Note::withText)
            .with(Trait.REQUIRED, Trait.COSMETIC)
            .withHelp("What the note says."));

    public static final Key<Note> POSITION =
            TABLE.add(TABLE.key(Kind.POINT, "position", "Position", Note::position, Note::withPosition)
                    .with(Trait.ALWAYS_SAVED, Trait.COSMETIC)
                    .withHelp("The x and y of its upper left corner on the drawing."));

    private NoteKeys() {}
}
