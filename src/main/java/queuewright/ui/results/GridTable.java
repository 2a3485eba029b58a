package queuewright.ui.results;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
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

    private final Text ruler = new Text();
    private final ObjectProperty<ResultGrid> shown = new SimpleObjectProperty<>();

    GridTable(BiConsumer<ResultGrid, ResultGrid.Row> picked) {
        getStyleClass().add("result-table");
        setFixedCellSize(ROW_HEIGHT);
        ruler.setFont(Font.font("Inter", 13));
        setOnMouseClicked(event -> Optional.ofNullable(getSelectionModel().getSelectedItem())
                .ifPresent(row -> picked.accept(shown.get(), row)));
        setOnKeyReleased(event -> Optional.ofNullable(getSelectionModel().getSelectedItem())
                .ifPresent(row -> picked.accept(shown.get(), row)));
    }

    void show(ResultGrid grid) {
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
        double width = 0;
        for (TableColumn<ResultGrid.Row, ?> column : getColumns()) {
            double widest = Stream.concat(
                            Stream.of(column.getText()),
                            grid.rows().stream().limit(MOST_ROWS).map(row -> String.valueOf(column.getCellData(row))))
                    .mapToDouble(this::measure)
                    .max()
                    .orElse(0);
            column.setPrefWidth(column.equals(getColumns().get(0)) ? Math.max(100, widest + GAP) : widest + GAP);
            width += column.getPrefWidth();
        }
        setMinWidth(width + 20);
        setPrefWidth(width + 20);
        setMinHeight(ROW_HEIGHT * (1 + Math.min(MOST_ROWS, grid.rows().size())) + 4);
        setPrefHeight(getMinHeight());
    }

    private double measure(String text) {
        ruler.setText(text);
        return ruler.getLayoutBounds().getWidth();
    }

    private TableColumn<ResultGrid.Row, String> column(String title, boolean names) {
        TableColumn<ResultGrid.Row, String> column = Controls.column(title, names);
        column.setCellValueFactory(cell -> {
            ResultGrid.Row row = cell.getValue();

            String name = row.jobClass().isEmpty() ? row.name() : "    " + row.jobClass();

            return shown.map(grid -> names
                    ? name
                    : grid.columns().stream()
                            .filter(each -> each.title().equals(title))
                            .map(each -> grid.text(row, each))
                            .findFirst()
                            .orElse(""));
        });
        return column;
    }
}
