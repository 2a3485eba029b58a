package queuewright.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import java.util.TreeSet;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.ComboBoxBase;
import javafx.scene.control.MenuBar;
import javafx.scene.control.Slider;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TextInputControl;
import javafx.scene.control.Tooltip;
import javafx.scene.control.skin.TableColumnHeader;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.HBox;
import org.junit.jupiter.api.Test;
import queuewright.io.SampleModels;
import queuewright.solve.auto.Methods;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.ui.field.Tips;

/** Whatever can be set or read in the window explains itself on hover. */
class HoverTest extends WindowTesting {
    private final Set<String> unexplained = new TreeSet<>();
    private final Set<String> explained = new TreeSet<>();

    @Test
    void everyControlMeasureAndMethodIsExplained() {
        load(SampleModels.load("erlang-loss"));
        for (Tabs.Page page : find("#tabs", Tabs.class).pages()) {
            act(() -> session.bringUp(page.id));
        }
        act(() -> audit(window.stage().getScene().getRoot()));
        assertThat(unexplained).isEmpty();
        assertThat(explained)
                .hasSizeGreaterThan(90)
                .contains(Measure.PROBABILITY_OF_LOSS.meaning(MeasureKey.Section.CENTERS));
        assertThat(Methods.ids())
                .filteredOn(id -> !Tips.forId("method-" + id).endsWith("."))
                .as("methods without a line in tips.properties")
                .isEmpty();

        assertThat(read(() -> tipOnEntering("#headline-throughput"))).contains("per unit of time");
    }

    /** In one turn of the window's thread, since the headline is made anew whenever a result comes. */
    private String tipOnEntering(String query) {
        Node node = window.stage().getScene().lookup(query);
        node.fireEvent(new MouseEvent(
                MouseEvent.MOUSE_ENTERED_TARGET,
                0,
                0,
                0,
                0,
                MouseButton.NONE,
                0,
                false,
                false,
                false,
                false,
                false,
                false,
                false,
                false,
                false,
                false,
                null));
        return ((Tooltip) node.getProperties().get(Tips.class)).getText();
    }

    private void audit(Node node) {
        boolean measure = node.getStyleClass().contains("figure")
                || (node.getParent() != null
                        && "element-results".equals(node.getParent().getId())
                        && node instanceof HBox)
                || (node instanceof TableColumnHeader header
                        && header.getTableColumn() instanceof TableColumn<?, ?> column
                        && String.valueOf(column.getTableView().getId()).startsWith("results-"));
        if (measure
                || node instanceof ButtonBase
                || node instanceof ComboBoxBase
                || node instanceof TextInputControl
                || node instanceof Slider) {
            if (Tips.of(node).isBlank()) {
                unexplained.add(node.toString().replaceAll("styleClass=|@\\w+", ""));
            } else {
                explained.add(Tips.of(node));
            }
        } else if (node instanceof Parent parent && !(node instanceof MenuBar)) {
            parent.getChildrenUnmodifiable().forEach(this::audit);
        }
    }
}
