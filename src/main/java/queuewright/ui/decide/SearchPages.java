package queuewright.ui.decide;

import java.util.List;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.Node;
import javafx.scene.layout.StackPane;
import queuewright.ui.field.Controls;
import queuewright.ui.field.Picker;
import queuewright.ui.kit.TabPanel;

/** The Best values page. In a model with a horizon it finds a schedule, or at the user's choice values that hold throughout. */
public final class SearchPages extends StackPane {
    private final BooleanProperty wantsSchedule = new SimpleBooleanProperty(true);
    private final BooleanProperty timed = new SimpleBooleanProperty();

    public SearchPages(TabPanel.Host host) {
        timed.bind(host.session().modelProperty().map(model -> model.horizon() != null));
        BooleanExpression shown = BooleanExpression.booleanExpression(host.shown());
        BooleanExpression scheduling = timed.and(wantsSchedule);
        add(
                new BestValuesPane(
                        new TabPanel.Host(host.session(), host.exporter(), shown.and(scheduling.not())),
                        modes("best-mode")),
                scheduling.not());
        add(
                new StaffingPane(
                        new TabPanel.Host(host.session(), host.exporter(), shown.and(scheduling)), modes("staff-mode")),
                scheduling);
    }

    private void add(TabPanel panel, BooleanExpression visible) {
        panel.visibleProperty().bind(visible);
        panel.managedProperty().bind(visible);
        getChildren().add(panel);
    }

    private Picker<Boolean> modes(String id) {
        Picker<Boolean> picker =
                new Picker<>(schedule -> schedule ? "Fewest by stretch" : "Same throughout", wantsSchedule::set);
        wantsSchedule.subscribe(now -> picker.follow(List.of(true, false), now));
        timed.subscribe(now -> Controls.show(picker, now));
        return Controls.tool(
                picker,
                id,
                "A schedule or one value",
                "Whether to find a value for each stretch of the horizon, or values that hold throughout.");
    }

    @Override
    public void requestFocus() {
        getChildren().stream().filter(Node::isVisible).forEach(Node::requestFocus);
    }
}
