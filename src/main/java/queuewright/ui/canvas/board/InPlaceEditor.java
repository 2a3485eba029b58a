package queuewright.ui.canvas.board;

import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Optional;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.jspecify.annotations.Nullable;
import queuewright.model.Element;
import queuewright.model.Point;
import queuewright.model.keys.Key;
import queuewright.model.keys.NoteKeys;
import queuewright.render.diagram.Boxes;
import queuewright.render.diagram.EditableValue;
import queuewright.render.diagram.Spot;
import queuewright.render.diagram.Spots;
import queuewright.render.diagram.paint.ProblemMarks;
import queuewright.ui.field.AutoComplete;
import queuewright.ui.field.PendingText;
import queuewright.ui.field.Rejection;
import queuewright.ui.session.Session;

/** Types over a value on the drawing. Enter takes it, Tab takes it and goes to the next, and Escape leaves it. */
public final class InPlaceEditor {
    private static final double WIDTH = 140;
    private static final double NOTE_WIDTH = 340;

    private final DrawingView board;
    private final Session session;
    private final TypingBox box = new TypingBox();
    private @Nullable Typing typing;

    private record Typing(Spot spot, TextInputControl input, String original) {}

    public InPlaceEditor(DrawingView board) {
        this.board = board;
        this.session = board.session();
    }

    public TypingBox box() {
        return box;
    }

    public boolean isOpen() {
        return typing != null;
    }

    /** Opens an element's first value. */
    public void open(Element element) {
        Spots.of(board.diagram(), element).stream().findFirst().ifPresent(this::open);
    }

    public void open(Element element, Key<?> key) {
        Spots.of(board.diagram(), element).stream()
                .filter(spot -> spot.field().key().equals(key))
                .findFirst()
                .ifPresent(this::open);
    }

    public void open(Spot spot) {
        EditableValue field = spot.field();
        boolean isNote = field.key().equals(NoteKeys.TEXT);
        TextInputControl input = isNote ? noteArea() : valueField(field);
        input.setId("in-place");
        input.setText(FieldValues.text(session.model(), field));
        input.setPromptText(FieldValues.blank(field));
        input.addEventFilter(KeyEvent.KEY_PRESSED, this::pressed);
        input.focusedProperty().addListener((unused, before, focused) -> {
            boolean leftInWindow =
                    input.getScene() != null && !input.equals(input.getScene().getFocusOwner());
            if (!focused && leftInWindow && typing != null && typing.input().equals(input)) {
                commit();
            }
        });
        typing = new Typing(spot, input, input.getText());
        PendingText.declare(input, (model, text) -> {
            Optional<String> fault = FieldValues.fault(model, field, text.strip());
            if (fault.isPresent()) {
                throw new Rejection(fault.get());
            }
            Session trial = new Session();
            trial.load(model);
            FieldValues.apply(trial, field, text.strip());
            return trial.model();
        });
        board.viewport().reveal(spot.box());
        double fitting = 8.0 * input.getText().length() + 30;
        box.open(
                isNote ? "Note (Shift+Enter starts a line)" : title(field),
                isNote ? NOTE_WIDTH : Math.max(WIDTH, Math.min(NOTE_WIDTH, fitting)),
                input);
        follow();
    }

    /** Keeps the box on its value as the view moves. */
    public void follow() {
        if (typing != null) {
            Rectangle2D at = board.viewport().toScreen(typing.spot().box());
            boolean isNote = typing.spot().field().key().equals(NoteKeys.TEXT);
            box.placeAt(
                    isNote ? new Point(at.getX() + NOTE_WIDTH / 2 - 10, at.getY() + 14) : Boxes.middle(at),
                    board.viewport().screen());
        }
    }

    /** Takes the text if it can, and closes in any case. */
    public void commit() {
        if (typing != null) {
            take(typing).ifPresent(session::say);
            cancel();
        }
    }

    public void cancel() {
        if (typing != null) {
            typing = null;
            box.close();
            board.invalidate();
        }
    }

    /** Closes the box, unless the text has a fault. */
    private Optional<String> take(Typing open) {
        EditableValue field = open.spot().field();
        String text = open.input().getText().strip();
        boolean changed = !open.input().getText().equals(open.original());
        Optional<String> fault = changed ? FieldValues.fault(session.model(), field, text) : Optional.empty();
        if (fault.isEmpty()) {
            cancel();
            if (changed) {
                FieldValues.apply(session, field, text);
            }
        }
        return fault;
    }

    private void pressed(KeyEvent key) {
        Typing open = typing;
        KeyCode code = key.getCode();
        if (open == null) {
            return;
        }
        if (code == KeyCode.ESCAPE) {
            cancel();
        } else if (code == KeyCode.ENTER && key.isShiftDown() && open.input() instanceof TextArea area) {
            area.replaceSelection("\n");
        } else if (code == KeyCode.ENTER || code == KeyCode.TAB) {
            finish(open, code == KeyCode.ENTER ? 0 : key.isShiftDown() ? -1 : 1);
        } else if (code == KeyCode.Z
                && key.isShortcutDown()
                && !key.isShiftDown()
                && !open.input().isUndoable()) {
            cancel();
            session.undo();
        } else {
            return;
        }
        key.consume();
    }

    private void finish(Typing open, int step) {
        List<Spot> before = Spots.all(board.diagram());
        int place =
                before.stream().map(Spot::field).toList().indexOf(open.spot().field());
        Optional<String> fault = take(open);
        if (fault.isPresent()) {
            box.say(fault.get(), true);
            follow();
            return;
        }
        List<Spot> spots = step == 0 || place < 0 ? List.of() : Spots.all(board.diagram());
        if (!spots.isEmpty()) {
            int now =
                    spots.stream().map(Spot::field).toList().indexOf(open.spot().field());
            // A value that is no longer written has left its place to the next.
            int from = now >= 0 ? now : step > 0 && spots.size() < before.size() ? place - 1 : place;
            Spot next = spots.get(Math.floorMod(from + step, spots.size()));
            if (ProblemMarks.isDrawn(next.field().element())) {
                session.select(next.field().element());
            }
            open(next);
        }
    }

    private String title(EditableValue field) {
        String whose = field.element().kind() == Element.Kind.CLASS
                ? session.model().classes().get(field.element().index()).name()
                : field.jobClass();
        String unit = session.model().timeUnit().symbol();
        String title = field.key().title()
                + switch (field.key().dimension()) {
                    case TIME -> " (" + unit + ")";
                    case RATE -> " (/" + unit + ")";
                    case NUMBER -> "";
                };
        return whose == null || session.model().classes().size() < 2 ? title : title + ", " + whose;
    }

    private TextField valueField(EditableValue field) {
        TextField input = new TextField();
        if (field.key().kind().isNumber()) {
            AutoComplete.attach(input, session::model);
        }
        return input;
    }

    private static TextArea noteArea() {
        TextArea area = new TextArea();
        area.setWrapText(true);
        area.setPrefRowCount(4);
        return area;
    }
}
