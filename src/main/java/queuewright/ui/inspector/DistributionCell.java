package queuewright.ui.inspector;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import queuewright.model.Model;
import queuewright.model.Readout;
import queuewright.model.values.Distribution;
import queuewright.model.values.Quantity;
import queuewright.network.compile.Parameters;
import queuewright.ui.field.Controls;
import queuewright.ui.inspector.form.TimeFields;

/** A row of the distribution picker: the density, mean and variability that picking it would give. */
final class DistributionCell extends ListCell<String> {
    private final Supplier<Model> model;
    private final Supplier<Optional<Quantity>> time;

    DistributionCell(Supplier<Model> model, Supplier<Optional<Quantity>> time) {
        this.model = model;
        this.time = time;
        getStyleClass().add("tall-cell");
    }

    @Override
    protected void updateItem(@Nullable String title, boolean empty) {
        super.updateItem(title, empty);
        setText(title);
        setGraphic(null);
        setAccessibleText(title);
        Parameters parameters = Parameters.of(model.get());
        Arrays.stream(Distribution.values())
                .filter(each -> each.title().equals(title))
                .findFirst()
                .ifPresent(each -> parameters
                        .evaluateTime(TimeFields.recast(time.get().orElse(null), each, parameters))
                        .ifPresent(picked -> {
                            Label facts = Controls.label(
                                    Density.describe(picked, Readout.of(model.get()), " · "), "muted", "fine");
                            setText(null);
                            setGraphic(Controls.row(
                                    new Density(picked, 54, 26), new VBox(new Label(each.title()), facts)));
                        }));
    }
}
