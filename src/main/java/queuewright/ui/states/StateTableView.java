package queuewright.ui.states;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.control.TableCell;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import org.jspecify.annotations.Nullable;
import queuewright.model.Readout;
import queuewright.teach.states.ChainState;
import queuewright.teach.states.StateChain;
import queuewright.ui.field.Controls;
import queuewright.ui.field.Tips;
import queuewright.ui.field.TypeSize;

/** The States page's sortable table, with a row for each state of the chain. */
final class StateTableView extends TableView<Integer> {
    private static final int MOST_CENTERS = 12;
    private static final int MEASURED_ROWS = 300;
    private static final String STATE = "State";
    private static final String PROBABILITY = "Probability";
    private static final String RATE_OUT = "Rate out";

    private final IntegerProperty selected;

    private final TypeSize type;
    private @Nullable StateChain chain;
    private int rows;
    private boolean filling;

    StateTableView(IntegerProperty selected, TypeSize type) {
        this.type = type;
        this.selected = selected;
        Controls.named(Controls.styled(this, "result-table"), "state-table", "States");
        setAccessibleHelp(
                "Click a heading to sort, and a row for its state; a held or waiting job counts at the center that it wants.");
        Tips.explainHeadings(this, title -> switch (title) {
            case STATE -> "Where the jobs are.";
            case PROBABILITY -> "The share of the time that the model spends in this state.";
            case RATE_OUT -> "The sum of the rates of all transitions that leave this state.";
            default -> "The jobs at this center.";
        });
        setMinHeight(0);

        getSelectionModel().selectedItemProperty().addListener((unused, before, state) -> {
            if (!filling && state != null) {
                selected.set(state);
            }
        });
    }

    /** It stays sorted as it was. */
    void show(StateChain next) {
        if (next.equals(chain)) {
            return;
        }
        filling = true;
        Map<String, TableColumn.SortType> sorted = new LinkedHashMap<>();
        getSortOrder().forEach(column -> sorted.put(column.getText(), column.getSortType()));
        getItems().clear();
        chain = next;
        List<ChainState> states = next.states();
        rows = states.size();
        int classes = next.network().classes().size();
        getColumns()
                .setAll(List.of(column(
                        STATE,
                        "names",
                        state -> state,
                        state -> states.get(state).name())));
        if (next.isSolved()) {
            getColumns().add(numbers(PROBABILITY, state -> next.probabilities()[state]));
        }
        for (int k = 0; k < Math.min(MOST_CENTERS, next.network().centers().size()); k++) {
            int first = k * classes;
            IntToDoubleFunction jobs = state -> Arrays.stream(states.get(state).jobs(), first, first + classes)
                    .sum();
            getColumns().add(numbers(next.network().centers().get(k).name(), jobs));
        }
        getColumns().add(numbers(RATE_OUT, state -> states.get(state).rateOut().value()));

        getItems().setAll(IntStream.range(0, states.size()).boxed().toList());
        sorted.forEach((title, type) -> getColumns().stream()
                .filter(column -> column.getText().equals(title))
                .findFirst()
                .ifPresent(column -> {
                    column.setSortType(type);
                    getSortOrder().add(column);
                }));
        if (selected.get() >= 0) {
            getSelectionModel().select(Integer.valueOf(selected.get()));
        }
        filling = false;
    }

    private TableColumn<Integer, Integer> numbers(String title, IntToDoubleFunction value) {
        return column(title, "numbers", value, state -> Readout.number(value.applyAsDouble(state)));
    }

    private TableColumn<Integer, Integer> column(
            String title, String style, IntToDoubleFunction order, IntFunction<String> text) {
        TableColumn<Integer, Integer> column = new TableColumn<>(title);
        column.getStyleClass().add(style);
        column.setReorderable(false);
        int letters = IntStream.range(0, Math.min(MEASURED_ROWS, rows))
                .map(state -> text.apply(rows - 1 - state).length())
                .max()
                .orElse(0);
        column.prefWidthProperty()
                .bind(type.fontProperty().map(font -> type.factor() * (26 + 7.2 * Math.max(title.length(), letters))));
        column.setCellValueFactory(cell -> new SimpleObjectProperty<>(cell.getValue()));
        column.setComparator(Comparator.comparingDouble(order::applyAsDouble));
        column.setCellFactory(unused -> new TableCell<>() {
            @Override
            protected void updateItem(@Nullable Integer state, boolean empty) {
                super.updateItem(state, empty);
                setText(empty || state == null ? null : text.apply(state));
            }
        });
        return column;
    }
}
