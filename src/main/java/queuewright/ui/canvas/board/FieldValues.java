package queuewright.ui.canvas.board;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import queuewright.edit.ArcEdits;
import queuewright.edit.ClassValues;
import queuewright.edit.Deletion;
import queuewright.edit.Renaming;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Typed;
import queuewright.model.keys.ArcKeys;
import queuewright.model.keys.Key;
import queuewright.model.keys.KeyTable;
import queuewright.model.keys.Keys;
import queuewright.model.keys.NoteKeys;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;
import queuewright.render.diagram.EditableValue;
import queuewright.ui.session.Session;

/** Reads and writes the values that can be typed on the drawing. */
public final class FieldValues {
    private FieldValues() {}

    /** As it can be typed; empty if it is left out. */
    static String text(Model model, EditableValue field) {
        return text(model, Keys.of(field.element().kind()), field);
    }

    private static <E extends Record> String text(Model model, KeyTable<E> table, EditableValue field) {
        Object value =
                keyOf(table, field).in(table.in(model).get(field.element().index()));
        Object own =
                value instanceof ByClass values ? values.of(Objects.requireNonNullElse(field.jobClass(), "")) : value;
        return own instanceof Quantity number
                ? (field.key().is(Key.Trait.CONSTANT)
                        ? Typed.shownAsConstant(number, model)
                        : Typed.shown(number, field.key().dimension(), model))
                : Objects.toString(own, "");
    }

    /** What leaving the field empty means. */
    static String blank(EditableValue field) {
        if (field.key().kind() == Key.Kind.BY_CLASS) {
            return field.jobClass() == null ? "" : "no visit";
        }
        return Objects.requireNonNullElse(field.key().briefBlank(), field.key().blank());
    }

    /** Why the text cannot be taken. A wrong expression can: the drawing then marks it. */
    static Optional<String> fault(Model model, EditableValue field, String text) {
        if (field.key().is(Key.Trait.IDENTIFYING)) {
            return Renaming.fault(model, field.element(), text);
        }
        return text.isEmpty() && field.key().kind().isNumber() && blank(field).isEmpty()
                ? Optional.of(field.key().title() + " needs a value.")
                : Optional.empty();
    }

    /** Applies text without a {@link #fault} as one undo step, and says how it was read. */
    static void apply(Session session, EditableValue field, String text) {
        Model model = session.model();
        Element element = field.element();
        String owner = Selections.title(model, List.of(element));
        if (field.key().is(Key.Trait.IDENTIFYING)) {
            session.edit("Rename " + owner, old -> Renaming.rename(old, element, text));
        } else if (field.key().equals(ArcKeys.LABEL)) {
            session.edit("Label arc", old -> ArcKeys.TABLE.update(old, element.index(), arc -> arc.withLabel(text)));
        } else if (field.key().equals(NoteKeys.TEXT)) {
            session.edit(
                    text.isEmpty() ? "Delete note" : "Edit note",
                    old -> text.isEmpty()
                            ? Deletion.delete(old, List.of(element))
                            : NoteKeys.TABLE.update(old, element.index(), note -> note.withText(text)));
        } else {

            Typed typed = field.key().is(Key.Trait.CONSTANT)
                    ? Typed.readAsConstant(text, model)
                    : Typed.read(text, field.key().dimension(), model);
            session.edit(
                    "Set " + field.key().title().toLowerCase(Locale.ROOT) + " of " + owner,
                    old -> with(old, Keys.of(element.kind()), field, text.isEmpty() ? null : typed.quantity()));
            session.say(typed.remark());
        }
    }

    private static <E extends Record> Model with(
            Model model, KeyTable<E> table, EditableValue field, @Nullable Quantity value) {
        int index = field.element().index();
        if (field.key().equals(ArcKeys.PROBABILITY)) {
            return ArcEdits.setProbability(model, index, field.jobClass(), value);
        }
        Key<E> key = keyOf(table, field);
        return table.set(
                model,
                index,
                key,
                key.kind().isByClass()
                        ? ClassValues.with((ByClass) key.in(table.in(model).get(index)), model, field.jobClass(), value)
                        : value);
    }

    private static <E extends Record> Key<E> keyOf(KeyTable<E> table, EditableValue field) {
        return table.find(field.key().name()).orElseThrow();
    }
}
