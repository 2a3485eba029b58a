package queuewright.ui.inspector;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.scene.control.Label;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import queuewright.model.words.Numbers;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.measure.Measures;
import queuewright.ui.field.Controls;

/** A bar that shows where the time of a queue's servers goes. */
final class ServerTimeBar extends VBox {
    private static final List<Map.Entry<String, Measure>> PARTS = List.of(
            Map.entry("serving", Measure.UTILIZATION),
            Map.entry("blocked", Measure.BLOCKED),
            Map.entry("down", Measure.DOWN),
            Map.entry("setting up", Measure.SETTING_UP),
            Map.entry("away", Measure.AWAY));

    private ServerTimeBar(Map<String, Double> shares) {
        super(4);
        setId("server-time");
        setAccessibleHelp("Where the time of this queue's servers goes.");
        GridPane bar = new GridPane();
        FlowPane legend = new FlowPane(10, 2);
        legend.setPrefWrapLength(200);
        shares.forEach((part, share) -> {
            String style = "is-" + part.replace(' ', '-');
            ColumnConstraints column = new ColumnConstraints();
            column.setPercentWidth(100 * share);
            bar.add(
                    Controls.styled(new Region(), "time-part", style),
                    bar.getColumnConstraints().size(),
                    0);
            bar.getColumnConstraints().add(column);
            Label label = Controls.label(part + " " + Numbers.rounded(100 * share, share < 0.1 ? 2 : 3) + "%", "fine");
            label.setGraphic(Controls.styled(new Region(), "time-part", "swatch-of-time", style));
            legend.getChildren().add(label);
        });
        getChildren().addAll(bar, legend);
    }

    /** Empty where they only serve or are idle, which the utilization tells. */
    static Optional<ServerTimeBar> of(Measures measures, String center) {
        Map<String, Double> shares = new LinkedHashMap<>();
        PARTS.forEach(part -> measures.get(MeasureKey.center(center, part.getValue())).stream()
                .filter(share -> share > 0)
                .forEach(share -> shares.put(part.getKey(), share)));
        if (shares.size() < 2 || !shares.containsKey("serving")) {
            return Optional.empty();
        }
        double idle =
                1 - shares.values().stream().mapToDouble(Double::doubleValue).sum();
        if (idle > 1e-6) {
            shares.put("idle", idle);
        }
        return Optional.of(new ServerTimeBar(shares));
    }
}
