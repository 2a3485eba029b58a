package queuewright.ui.table;

import java.util.Objects;
import java.util.function.Supplier;
import javafx.scene.control.Control;
import javafx.scene.control.TablePosition;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.controlsfx.control.spreadsheet.SpreadsheetCell;
import org.controlsfx.control.spreadsheet.SpreadsheetCellEditor;
import org.controlsfx.control.spreadsheet.SpreadsheetCellType;
import org.controlsfx.control.spreadsheet.SpreadsheetView;
import queuewright.model.Model;
import queuewright.ui.field.AutoComplete;
import queuewright.ui.field.PendingText;

/**
 * Spreadsheet cells that start editing as soon as a key is typed, with completion of names. ControlsFX's own editor loses the
 * keys that come before it has the focus, which turns 25 into 5.
 */
final class TypingCells extends SpreadsheetCellType.StringType {
    private final Supplier<Model> model;
    private final Writer writer;
    private String early = "";

    /** What typing into a cell does to the model. */
    interface Writer {
        Model write(Model model, int row, int column, String text);
    }

    TypingCells(SpreadsheetView view, Supplier<Model> model, Writer writer) {
        this.model = model;
        this.writer = writer;
        view.addEventFilter(KeyEvent.ANY, key -> {
            if (!(key.getTarget() instanceof TextField) && !key.isShortcutDown() && !key.isAltDown()) {
                take(view, key);
            }
        });
    }

    @Override
    public SpreadsheetCellEditor createEditor(SpreadsheetView view) {
        return new Editor(view);
    }

    private void take(SpreadsheetView view, KeyEvent key) {
        String text = key.getEventType() == KeyEvent.KEY_TYPED ? key.getCharacter() : key.getText();
        TablePosition<?, ?> at = view.getSelectionModel().getFocusedCell();
        if (text.isEmpty()
                || Character.isISOControl(text.charAt(0))
                || at == null
                || at.getRow() < 0
                || at.getColumn() < 0) {
            return;
        }
        key.consume();
        SpreadsheetCell cell = view.getGrid().getRows().get(at.getRow()).get(at.getColumn());
        if (key.getEventType() == KeyEvent.KEY_TYPED && cell.isEditable()) {
            early += text;
            view.edit(at.getRow(), view.getColumns().get(at.getColumn()));
        }
    }

    private final class Editor extends SpreadsheetCellEditor {
        private final TextField field = new TextField();
        private final SpreadsheetView view;

        Editor(SpreadsheetView view) {
            super(view);
            this.view = view;
            AutoComplete.attach(field, model);
            field.setOnKeyPressed(key -> {
                if (key.getCode() == KeyCode.ENTER || key.getCode() == KeyCode.ESCAPE) {
                    endEdit(key.getCode() == KeyCode.ENTER);
                }
                // It would go on to give the keys to the drawing.
                if (key.getCode() == KeyCode.ESCAPE) {
                    key.consume();
                }
            });
        }

        @Override
        public void startEdit(Object value, String format, Object... options) {
            TablePosition<?, ?> at = view.getSelectionModel().getFocusedCell();
            PendingText.declare(
                    field,
                    (now, text) -> text.equals(value) ? now : writer.write(now, at.getRow(), at.getColumn(), text));
            field.applyCss();
            field.requestFocus();
            field.setText(early.isEmpty() ? Objects.toString(value, "") : early);
            field.selectRange(early.length(), field.getLength());
            early = "";
        }

        @Override
        public Control getEditor() {
            return field;
        }

        @Override
        public String getControlValue() {
            return field.getText();
        }

        @Override
        public void end() {
            early = "";
        }
    }
}
