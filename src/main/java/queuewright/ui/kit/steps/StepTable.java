package queuewright.ui.kit.steps;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javafx.beans.InvalidationListener;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ChangeListener;
import javafx.beans.value.WeakChangeListener;
import javafx.css.PseudoClass;
import javafx.geometry.Orientation;
import javafx.scene.Node;
import javafx.scene.control.ScrollBar;
import javafx.scene.control.TableCell;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TablePosition;
import javafx.scene.control.TableView;
import javafx.scene.control.skin.VirtualFlow;
import javafx.scene.layout.Region;
import org.jspecify.annotations.Nullable;
import queuewright.solve.steps.MathBox;
import queuewright.solve.steps.PlainMath;
import queuewright.solve.steps.Step;
import queuewright.solve.steps.StepCell;
import queuewright.solve.steps.Term;
import queuewright.ui.field.Controls;
import queuewright.ui.field.TypeSize;
import queuewright.ui.session.Background;

/** A step's table. One cell is current, and those that its formula reads are marked. */
final class StepTable extends TableView<Step.Line> {
    private static final PseudoClass INPUT = PseudoClass.getPseudoClass("input");

    private static final int PADDING = 18;
    private static final int SCROLL_BAR = 14;

    private final ObjectProperty<Place> current = new SimpleObjectProperty<>(Place.NOWHERE);
    private final BooleanProperty revealing = new SimpleBooleanProperty();
    private final ChangeListener<Number> rangeChanged = (unused, before, now) -> Background.later(this::bringIntoView);
    private final TypeSize type;
    private Step step = Step.told("", "");
    private double shownSize;
    private Set<Term.Symbol> inputs = Set.of();

    /** A cell, by its line and its column among the numbers. */
    record Place(int line, int column) implements Comparable<Place> {
        static final Place NOWHERE = new Place(-1, -1);

        @Override
        public int compareTo(Place other) {
            return line == other.line ? column - other.column : line - other.line;
        }
    }

    StepTable(Consumer<Place> picked, TypeSize type) {
        this.type = type;
        getStyleClass().addAll("result-table", "step-table");

        setPlaceholder(new Region());
        getSelectionModel().setCellSelectionEnabled(true);
        InvalidationListener moved = unused -> {
            for (TablePosition<?, ?> position : getSelectionModel().getSelectedCells()) {
                Place place = new Place(position.getRow(), position.getColumn() - 1);
                if (!place.equals(current.get())) {
                    Background.later(() -> picked.accept(place));
                }
            }
        };
        getSelectionModel().getSelectedCells().addListener(moved);
    }

    /** Whether the cells after the current one are hidden. */
    BooleanProperty revealingProperty() {
        return revealing;
    }

    /** The cells that have a number, in the order of the work. */
    static List<Place> places(Step step) {
        return IntStream.range(0, step.lines().size())
                .boxed()
                .flatMap(line ->
                        IntStream.range(0, step.headings().size() - 1).mapToObj(column -> new Place(line, column)))
                .filter(place -> !cell(step, place).isBlank())
                .toList();
    }

    static StepCell cell(Step step, Place place) {
        boolean exists = place.line >= 0
                && place.line < step.lines().size()
                && place.column >= 0
                && place.column < step.headings().size() - 1;
        return exists ? step.lines().get(place.line).cells().get(place.column) : StepCell.BLANK;
    }

    void show(Step next) {
        boolean sameColumns = next.headings().equals(step.headings()) && size() == shownSize;
        shownSize = size();
        step = next;
        getSelectionModel().clearSelection();
        if (!sameColumns) {
            getColumns()
                    .setAll(IntStream.range(0, step.headings().size())
                            .mapToObj(this::column)
                            .toList());
            scrollTo(0);
        }
        getItems().setAll(step.lines());
        for (int i = 0; i < getColumns().size(); i++) {
            int column = i - 1;
            double widest = step.lines().stream()
                    .map(line -> column < 0
                            ? line.heading()
                            : MathBox.words(
                                    step.digits().of(line.cells().get(column).value())))
                    .sorted(Comparator.comparingInt(box -> -PlainMath.of(box).length()))
                    .limit(3)
                    .mapToDouble(box -> Glyphs.of(box, size()).width())
                    .max()
                    .orElse(0);
            getColumns()
                    .get(i)
                    .setPrefWidth(Math.ceil(Math.max(
                                    widest,
                                    Glyphs.of(step.headings().get(i), size()).width()))
                            + PADDING);
        }
        setPrefWidth(
                getColumns().stream().mapToDouble(TableColumn::getPrefWidth).sum() + SCROLL_BAR);
        setAccessibleText(step.title());
        if (!sameColumns) {
            // The rows would keep the width of the old columns, and with it the range of the scroll bar.
            refresh();
        }
    }

    void select(Place place) {
        inputs = cell(step, place).inputs();
        // Cells redraw on a change, and a new step may have the same place.
        current.set(Place.NOWHERE);
        current.set(place);
        if (place.line >= 0
                && place.line < getItems().size()
                && place.column + 1 < getColumns().size()) {
            getSelectionModel().select(place.line, getColumns().get(place.column + 1));
            bringIntoView();
        }
    }

    private double size() {
        return type.getFont().getSize();
    }

    /** Scrolls no further than it must, so that the cells that the current one reads stay in view too. */
    private void bringIntoView() {
        Place place = current.get();
        if (!(lookup(".virtual-flow") instanceof VirtualFlow<?> flow)
                || place.line < 0
                || place.column + 1 >= getColumns().size()) {
            return;
        }
        flow.scrollTo(place.line);
        double end = getColumns().stream()
                .limit(place.column + 2L)
                .mapToDouble(TableColumn::getWidth)
                .sum();
        double start =
                place.column <= 0 ? 0 : end - getColumns().get(place.column + 1).getWidth();
        for (Node child : flow.getChildrenUnmodifiable()) {
            if (child instanceof ScrollBar bar && bar.getOrientation() == Orientation.HORIZONTAL) {
                // A new table's range is known only after a later layout.
                bar.maxProperty().removeListener(rangeChanged);
                bar.maxProperty().addListener(rangeChanged);
                double wanted = Math.min(start, Math.max(bar.getValue(), end + SCROLL_BAR - flow.getWidth()));
                bar.setValue(bar.isVisible() ? Math.min(bar.getMax(), wanted) : 0);
            }
        }
    }

    private TableColumn<Step.Line, Step.Line> column(int index) {
        TableColumn<Step.Line, Step.Line> column = Controls.column("", index == 0);
        column.setGraphic(FormulaView.heading(step.headings().get(index), size()));
        column.setCellValueFactory(cell -> new ReadOnlyObjectWrapper<>(cell.getValue()));
        column.setCellFactory(unused -> new Entry(index - 1));
        return column;
    }

    /** A line's heading, in column −1, or one of its numbers. */
    private final class Entry extends TableCell<Step.Line, Step.Line> {
        private final int column;
        private final ChangeListener<Object> redraw = (unused, before, now) -> drawNumber();

        Entry(int column) {
            this.column = column;
            current.addListener(new WeakChangeListener<>(redraw));
            revealing.addListener(new WeakChangeListener<>(redraw));
        }

        @Override
        protected void updateItem(Step.@Nullable Line line, boolean empty) {
            super.updateItem(line, empty);
            setGraphic(column < 0 && line != null ? FormulaView.heading(line.heading(), size()) : null);
            drawNumber();
        }

        private void drawNumber() {
            Place place = new Place(getIndex(), column);
            StepCell cell = cell(step, place);
            boolean hidden = cell.isBlank() || (revealing.get() && place.compareTo(current.get()) > 0);
            setText(hidden ? "" : step.digits().of(cell.value()));
            pseudoClassStateChanged(INPUT, !hidden && !place.equals(current.get()) && inputs.contains(cell.symbol()));
        }
    }
}
