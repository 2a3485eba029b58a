package queuewright.ui.results;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.VBox;
import queuewright.io.results.ResultGrid;
import queuewright.ui.field.Controls;
import queuewright.ui.field.TypeSize;
import queuewright.ui.session.Refresh;

/**
 * Tables of results, one under the other. Columns that do not fit go on in a further table, so nothing scrolls sideways,
 * and a table's headings stay in view for as long as any of its rows is.
 */
final class GridStack extends ScrollPane {
    /** The padding at both sides, and a scroll bar. */
    private static final double MARGINS = 48;

    private final BiConsumer<ResultGrid, ResultGrid.Row> picked;
    private final List<GridTable> tables = new ArrayList<>();
    private final VBox stack = Controls.styled(new VBox(10), "result-tables");
    private final Refresh refresh = new Refresh(this::fill);
    private final TypeSize type = new TypeSize(refresh::request);
    private List<ResultGrid> grids = List.of();

    GridStack(BiConsumer<ResultGrid, ResultGrid.Row> picked) {
        this.picked = picked;
        setId("result-stack");
        setContent(new VBox(stack, type));
        setFitToWidth(true);
        refresh.after(widthProperty());
        vvalueProperty().addListener((unused, before, now) -> holdHeadings());
        needsLayoutProperty().addListener((unused, before, now) -> holdHeadings());
    }

    void show(List<ResultGrid> next) {
        grids = next;
        fill();
    }

    private void fill() {
        GridTable.Ruler ruler = new GridTable.Ruler(type.factor());
        List<ResultGrid> parts = grids.stream()
                .flatMap(
                        grid -> grid
                                .withoutRepeats()
                                .split(part -> getWidth() == 0 || ruler.width(part) <= getWidth() - MARGINS)
                                .stream())
                .toList();
        while (tables.size() < parts.size()) {
            tables.add(new GridTable(picked));
        }
        for (int i = 0; i < parts.size(); i++) {
            tables.get(i).show(parts.get(i), ruler);
        }
        if (stack.getChildren().size() != parts.size()) {
            stack.getChildren().setAll(tables.subList(0, parts.size()));
        }
    }

    private void holdHeadings() {
        double hidden = getVvalue()
                * Math.max(0, stack.getHeight() - getViewportBounds().getHeight());
        tables.forEach(table -> table.lowerHeadings(hidden - table.getLayoutY()));
    }
}
