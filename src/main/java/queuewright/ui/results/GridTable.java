package queuewright.ui.results;

import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.Node;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.text.Font;
import javafx.scene.text.Text;
import queuewright.io.results.ResultGrid;
import queuewright.ui.field.Controls;
import queuewright.ui.field.Tips;

/** A {@link ResultGrid} on screen, as tall as its rows, up to a limit. A click on a row picks its element. */
final class GridTable extends TableView<ResultGrid.Row> {
    private static final int ROW_HEIGHT = 26;
    private static final int MOST_ROWS = 30;
    private static final int GAP = 18;
    private static final int SCROLL_BAR = 14;

    private final ObjectProperty<ResultGrid> shown = new SimpleObjectProperty<>();

    /** Measures columns at a size of text, each once. */
    static final class Ruler {
        private final double factor;
        private final Text text = new Text();
        private final IdentityHashMap<ResultGrid.Column, Double> widths = new IdentityHashMap<>();

        Ruler(double factor) {
            this.factor = factor;
            text.setFont(Font.font("Inter", 13 * factor));
        }

        double width(ResultGrid grid) {
            return names(grid)
                    + grid.columns().stream()
                            .mapToDouble(column -> width(grid, column))
                            .sum()
                    + SCROLL_BAR;
        }

        private double names(ResultGrid grid) {
            return Math.max(100, widest(grid.title(), grid.rows().stream().map(row -> name(grid, row))));
        }

        private double width(ResultGrid grid, ResultGrid.Column column) {
            return widths.computeIfAbsent(
                    column,
                    unused -> widest(column.title(), grid.rows().stream().map(row -> grid.text(row, column))));
        }

        /** Of a long column, the cells with the most letters will do. */
        private double widest(String title, Stream<String> cells) {
            return GAP
                    + Stream.concat(
                                    Stream.of(title),
                                    cells.sorted(Comparator.comparingInt(String::length)
                                                    .reversed())
                                            .limit(3))
                            .mapToDouble(each -> {
                                text.setText(each);
                                return text.getLayoutBounds().getWidth();
                            })
                            .max()
                            .orElse(0);
        }
    }

    GridTable(BiConsumer<ResultGrid, ResultGrid.Row> picked) {
        getStyleClass().add("result-table");
        setOnMouseClicked(event -> Optional.ofNullable(getSelectionModel().getSelectedItem())
                .ifPresent(row -> picked.accept(shown.get(), row)));
        setOnKeyReleased(event -> Optional.ofNullable(getSelectionModel().getSelectedItem())
                .ifPresent(row -> picked.accept(shown.get(), row)));
    }

    void show(ResultGrid grid, Ruler ruler) {
        shown.set(grid);
        Controls.named(
                this,
                "results-" + grid.title().toLowerCase(Locale.ROOT),
                "Results by " + grid.title().toLowerCase(Locale.ROOT));
        Tips.explainHeadings(
                this,
                title -> grid.columns().stream()
                        .filter(column -> column.title().equals(title))
                        .map(column -> column.key().meaning())
                        .findFirst()
                        .orElse("Click a row to select its " + grid.title().toLowerCase(Locale.ROOT) + "."));
        List<String> titles = Stream.concat(
                        Stream.of(grid.title()), grid.columns().stream().map(ResultGrid.Column::title))
                .toList();
        if (!titles.equals(getColumns().stream().map(TableColumn::getText).toList())) {
            getColumns()
                    .setAll(titles.stream()
                            .map(title -> column(title, title.equals(grid.title())))
                            .toList());
        }
        if (!getItems().equals(grid.rows())) {
            getItems().setAll(grid.rows());
        }
        getColumns().get(0).setPrefWidth(ruler.names(grid));
        for (int i = 0; i < grid.columns().size(); i++) {
            getColumns()
                    .get(i + 1)
                    .setPrefWidth(ruler.width(grid, grid.columns().get(i)));
        }
        setFixedCellSize(Math.ceil(ROW_HEIGHT * ruler.factor));
        setMinWidth(ruler.width(grid));
        setPrefWidth(getMinWidth());
        setMinHeight(getFixedCellSize() * (1 + Math.min(MOST_ROWS, grid.rows().size())) + 4);
        setPrefHeight(getMinHeight());
    }

    /** Moves the headings down over the rows by what has scrolled out of view, but not past the last row. */
    void lowerHeadings(double hidden) {
        Node headings = lookup(".column-header-background");
        if (headings != null) {
            headings.setViewOrder(-1);
            headings.setTranslateY(Math.floor(Math.max(0, Math.min(hidden, getHeight() - 2 * getFixedCellSize()))));
        }
    }

    /** A class stands indented under its center, unless that has no row in this table. */
    private static String name(ResultGrid grid, ResultGrid.Row row) {
        boolean headed = !row.jobClass().isEmpty()
                && grid.columns().stream().anyMatch(column -> column.key().jobClass() == null);
        return headed ? "    " + row.jobClass() : row.label();
    }

    private TableColumn<ResultGrid.Row, String> column(String title, boolean names) {
        TableColumn<ResultGrid.Row, String> column = Controls.column(title, names);
        column.setCellValueFactory(cell -> {
            ResultGrid.Row row = cell.getValue();

            return shown.map(grid -> names
                    ? name(grid, row)
                    : grid.columns().stream()
                            .filter(each -> each.title().equals(title))
                            .map(each -> grid.text(row, each))
                            .findFirst()
                            .orElse(""));
        });
        return column;
    }
}
