package queuewright.ui.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.control.Button;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Label;
import javafx.scene.control.TablePosition;
import javafx.scene.control.TableRow;
import javafx.scene.input.Clipboard;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import org.controlsfx.control.spreadsheet.GridBase;
import org.controlsfx.control.spreadsheet.GridChange;
import org.controlsfx.control.spreadsheet.SpreadsheetCell;
import org.controlsfx.control.spreadsheet.SpreadsheetView;
import org.jspecify.annotations.Nullable;
import queuewright.edit.NodeEdits;
import queuewright.model.Model;
import queuewright.model.NodeType;
import queuewright.network.Network;
import queuewright.render.diagram.TextStyle;
import queuewright.ui.field.Controls;
import queuewright.ui.field.Rejection;
import queuewright.ui.field.Tips;
import queuewright.ui.field.TypeSize;
import queuewright.ui.files.FileActions;
import queuewright.ui.files.TabbedText;
import queuewright.ui.kit.TabPanel;
import queuewright.ui.session.ModelDiagnosis;
import queuewright.ui.session.Refresh;

/** The {@link ModelSheet} in a ControlsFX spreadsheet. Its clipboard is tab-separated text, as Excel and LibreOffice use. */
public final class TablePane extends TabPanel {
    private static final double WIDEST = 180;
    private static final double PADDING = 16;
    private static final double SCROLL_BAR = 16;

    /** The part of a presentation's type size that an audience can still read. */
    private static final double LEAST_TYPE = 0.86;

    private final Refresh refresh = follow(
            this::refresh,
            session.modelProperty(),
            session.diagnosisProperty(),
            session.focusedClassProperty(),
            session.projector().presentingProperty());
    private final Label caption = Controls.label("", "muted");
    private final TypeSize type = new TypeSize(() -> {
        sized = false;
        refresh.request();
    });
    private final View view = new View();
    private final Button add = Controls.named(Controls.button("", this::add), "add-queue", "Add a row");
    private final TypingCells cells;
    private ModelSheet sheet = new ModelSheet(Model.EMPTY, null, null);
    private boolean following;
    private boolean sized;
    private double[] widths = {};

    public TablePane(Host host) {
        super(host);
        cells = new TypingCells(
                view,
                session::model,
                (model, row, column, text) -> sheet.write(model, row, column, text, remark -> {}));
        Controls.named(view, "sheet", "The model as a table");
        Tips.explainHeadings(
                view,
                title -> IntStream.range(0, sheet.columns().size())
                        .filter(column -> sheet.heading(column).equals(title))
                        .mapToObj(column -> Tips.forId(
                                "sheet-" + sheet.columns().get(column).topic().word()))
                        .findFirst()
                        .orElse(""));
        view.setShowRowHeader(false);
        view.setPlaceholder(Controls.label("Add a queue, or paste rows of names, servers and times.", "muted"));
        view.setContextMenu(new ContextMenu(
                Controls.item("Copy", view::copyClipboard),
                Controls.item("Paste", view::pasteClipboard),
                Controls.item("Clear", view::deleteSelectedCells)));
        view.addEventFilter(KeyEvent.KEY_PRESSED, this::pressed);
        view.addEventFilter(MouseEvent.MOUSE_PRESSED, this::ignoreBesideCells);
        view.addEventFilter(MouseEvent.MOUSE_RELEASED, this::ignoreBesideCells);
        view.widthProperty().addListener((unused, before, now) -> size());
        getChildren()
                .addAll(
                        tools(
                                caption,
                                Controls.spacer(),
                                add,
                                Controls.button("copy-sheet", "Copy the whole table", "Copy all", this::copyAll),
                                Controls.button("paste-sheet", "Paste into the table", "Paste", view::pasteClipboard)),
                        body(view),
                        type);
    }

    @Override
    public void requestFocus() {
        // In a tab that has just been built, the cells are not in the scene until they are styled.
        view.applyCss();
        view.requestFocus();
        keepOnACell();
    }

    /** ControlsFX throws on a key if the cursor is in no column. */
    private void keepOnACell() {
        TablePosition<?, ?> at = view.getSelectionModel().getFocusedCell();
        if (sheet.rowCount() > 0 && (selected().isEmpty() || at == null || at.getColumn() < 0)) {
            view.getSelectionModel().clearAndSelect(0, view.getColumns().get(0));
        }
    }

    /** A click to the right of the columns would put the cursor there. */
    private void ignoreBesideCells(MouseEvent click) {
        if (click.getTarget() instanceof TableRow<?>) {
            view.requestFocus();
            click.consume();
        }
    }

    /** These keys would otherwise reach the Edit menu, and act on the drawing. */
    private void pressed(KeyEvent key) {
        if (view.getEditingCell() != null) {
            return;
        }
        keepOnACell();
        if (key.isShortcutDown() && (key.getCode() == KeyCode.C || key.getCode() == KeyCode.X)) {
            view.copyClipboard();
        } else if (key.isShortcutDown() && key.getCode() == KeyCode.V) {
            view.pasteClipboard();
        } else if (key.getCode() == KeyCode.DELETE || key.getCode() == KeyCode.BACK_SPACE) {
            // A Mac's delete key is BACK_SPACE.
            view.deleteSelectedCells();
        } else {
            return;
        }
        key.consume();
    }

    private @Nullable Network network() {
        ModelDiagnosis diagnosis = session.diagnosis();
        return diagnosis.model().essence().equals(session.model().essence())
                ? diagnosis.compilation().network()
                : null;
    }

    private void refresh() {
        Model model = session.model();
        ModelSheet next = new ModelSheet(model, network(), session.focusedClass());
        boolean sameShape = next.rowCount() == sheet.rowCount()
                && titles(next).equals(view.getGrid().getColumnHeaders());
        sheet = next;
        double[] before = widths;
        if (!sameShape || !sized) {
            sized = true;
            before = null;
            rebuild();
        }
        widths = IntStream.range(0, sheet.columns().size())
                .mapToDouble(this::width)
                .toArray();
        if (!Arrays.equals(before, widths)) {
            size();
        }
        following = true;
        for (int row = 0; row < sheet.rowCount(); row++) {
            for (int column = 0; column < sheet.columns().size(); column++) {
                show(view.getGrid().getRows().get(row).get(column), sheet.cell(row, column), sheet.shown(row, column));
            }
        }
        following = false;
        add.setText(model.isChain() ? "Add state" : "Add queue");
        caption.setText(describe(model));
        caption.setAccessibleHelp(caption.getText());
        if (isFocusWithin() && view.getEditingCell() == null) {
            keepOnACell();
        }
    }

    private String describe(Model model) {
        if (model.isDemandForm()) {
            return "Demand is visits × time; typing one sets the time.";
        }
        if (model.nodes().size() > ModelSheet.MOST_ROUTED) {
            return "The routing matrix is shown for up to " + ModelSheet.MOST_ROUTED + " nodes.";
        }
        if (model.isChain()) {
            return "Columns with → hold the rates from each row's state.";
        }
        String whose = session.focusedClass() != null
                ? " of " + session.focusedClass()
                : model.classes().size() > 1 ? " that all classes share" : "";
        return "Columns with → hold the routing probabilities" + whose + ".";
    }

    private static List<String> titles(ModelSheet of) {
        return IntStream.range(0, of.columns().size()).mapToObj(of::heading).toList();
    }

    private void rebuild() {
        List<Map.Entry<Integer, Integer>> before = selected();
        GridBase grid = new GridBase(sheet.rowCount(), sheet.columns().size());
        List<ObservableList<SpreadsheetCell>> rows = new ArrayList<>();
        for (int row = 0; row < sheet.rowCount(); row++) {
            rows.add(FXCollections.observableArrayList());
            for (int column = 0; column < sheet.columns().size(); column++) {
                rows.get(row).add(cells.createCell(row, column, 1, 1, ""));
            }
        }
        grid.setRows(rows);
        grid.setRowHeightCallback(row -> Math.ceil(26 * type.factor()));
        grid.getColumnHeaders().setAll(titles(sheet));
        grid.addEventHandler(GridChange.GRID_CHANGE_EVENT, change -> {
            if (!following) {
                String text = Objects.toString(change.getNewValue(), "");
                edit(
                        "Edit table",
                        model -> sheet.write(model, change.getRow(), change.getColumn(), text, session::say));
            }
        });
        view.setGrid(grid);
        before.stream()
                .filter(at -> at.getKey() < sheet.rowCount()
                        && at.getValue() < view.getColumns().size())
                .findFirst()
                .ifPresent(at -> view.getSelectionModel()
                        .clearAndSelect(at.getKey(), view.getColumns().get(at.getValue())));
    }

    /** Before the table scrolls sideways, its columns give up their spare room, and a presentation some of its type size. */
    private void size() {
        double needed = Arrays.stream(widths).sum();
        double width = view.getWidth() - SCROLL_BAR;
        double factor = session.projector().isPresenting()
                ? Math.max(LEAST_TYPE * type.factor(), Math.min(type.factor(), width / (needed + 1)))
                : type.factor();
        view.setStyle(
                "-fx-font-size: " + factor / type.factor() * type.getFont().getSize() + "px;");
        double[] spare = IntStream.range(0, widths.length)
                .mapToDouble(column -> Math.max(
                        12 + Math.max(0, TextStyle.NOTE.width(sheet.heading(column)) + PADDING - widths[column]),
                        (column == 0 ? 140 : 84) - widths[column]))
                .toArray();
        double share =
                Math.min(1, (width / factor - needed) / Arrays.stream(spare).sum());
        // Without rows, the view has no columns.
        for (int column = 0; column < Math.min(widths.length, view.getColumns().size()); column++) {
            view.getColumns()
                    .get(column)
                    .setPrefWidth(Math.floor(factor * (widths[column] + Math.max(0, share) * spare[column])));
        }
    }

    /** What a column's texts need at the usual size. A long expression does not get it all, and a presented heading has two lines. */
    private double width(int column) {
        return PADDING
                + Stream.concat(
                                Arrays.stream(sheet.heading(column)
                                                .split(" ", session.projector().isPresenting() ? 2 : 1))
                                        .map(TextStyle.NOTE::width),
                                IntStream.range(0, sheet.rowCount())
                                        .mapToObj(row ->
                                                Math.min(WIDEST, TextStyle.NOTE.width(sheet.shown(row, column)))))
                        .reduce(0.0, Math::max);
    }

    private static void show(SpreadsheetCell shown, ModelSheet.Cell cell, String text) {
        // A cell takes no value while it is not editable.
        shown.setEditable(true);
        shown.setItem(text);
        shown.setEditable(cell.use() != ModelSheet.Use.FIXED);
        String style = cell.use().name().toLowerCase(Locale.ROOT) + "-cell";
        if (!shown.getStyleClass().contains(style)) {
            shown.getStyleClass().removeAll(Set.of("input-cell", "derived-cell", "fixed-cell"));
            shown.getStyleClass().add(style);
        }
    }

    private void edit(String name, UnaryOperator<Model> change) {
        try {
            session.edit(name, change);
        } catch (Rejection rejection) {
            session.say(rejection.getMessage());
        }
        refresh.request();
    }

    private void add() {
        session.edit(add.getText(), model -> NodeEdits.add(model, NodeType.QUEUE, null));
    }

    private void copyAll() {
        List<List<String>> rows = new ArrayList<>(
                List.of(sheet.columns().stream().map(ModelSheet.Column::title).toList()));
        rows.addAll(block(0, sheet.rowCount() - 1, 0, sheet.columns().size() - 1));
        exporter.copyTable(rows);
    }

    private List<List<String>> block(int top, int bottom, int left, int right) {
        return IntStream.rangeClosed(top, bottom)
                .mapToObj(row -> IntStream.rangeClosed(left, right)
                        .mapToObj(column -> sheet.cell(row, column).text())
                        .toList())
                .toList();
    }

    /** Rows and columns. */
    private List<Map.Entry<Integer, Integer>> selected() {
        return view.getSelectionModel().getSelectedCells().stream()
                .map(at -> Map.entry(at.getRow(), at.getColumn()))
                .filter(at -> at.getKey() >= 0 && at.getValue() >= 0)
                .toList();
    }

    private final class View extends SpreadsheetView {
        View() {
            super(new GridBase(0, 0));
        }

        /** ControlsFX would keep the focus on the frame around the cells, where the keys do nothing. */
        @Override
        public void requestFocus() {
            getSkin().getNode().requestFocus();
        }

        @Override
        public void copyClipboard() {
            IntSummaryStatistics rows =
                    selected().stream().mapToInt(Map.Entry::getKey).summaryStatistics();
            IntSummaryStatistics columns =
                    selected().stream().mapToInt(Map.Entry::getValue).summaryStatistics();
            if (rows.getCount() > 0) {
                exporter.copyTable(block(rows.getMin(), rows.getMax(), columns.getMin(), columns.getMax()));
            }
        }

        @Override
        public void pasteClipboard() {
            List<List<String>> block = TabbedText.parse(
                    Objects.toString(Clipboard.getSystemClipboard().getString(), ""));
            if (block.isEmpty()) {
                session.say("The clipboard holds no cells.");
            } else if (session.model().equals(Model.EMPTY) && Pasting.hasForeignHeader(block)) {
                session.bringUp(FileActions.PASTED_TABLE);
            } else if (block.size() == 1
                    && block.get(0).size() == 1
                    && !selected().isEmpty()) {
                fill("Paste cells", block.get(0).get(0));
            } else {
                int top = selected().stream().mapToInt(Map.Entry::getKey).min().orElse(0);
                int left =
                        selected().stream().mapToInt(Map.Entry::getValue).min().orElse(0);
                Pasting pasting = new Pasting(network(), session.focusedClass(), session::say);
                TablePane.this.edit("Paste cells", model -> pasting.paste(model, block, top, left));
            }
        }

        @Override
        public void deleteSelectedCells() {
            fill("Clear cells", "");
        }

        private void fill(String name, String text) {
            TablePane.this.edit(name, model -> {
                Model changed = model;
                for (Map.Entry<Integer, Integer> at : selected()) {
                    changed = sheet.write(changed, at.getKey(), at.getValue(), text, session::say);
                }
                return changed;
            });
        }
    }
}
