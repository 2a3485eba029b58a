package queuewright.ui.compare;

import java.util.List;
import java.util.Optional;
import javafx.geometry.HPos;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import queuewright.model.Model;
import queuewright.solve.Result;
import queuewright.solve.auto.Deviation;
import queuewright.solve.auto.Methods;
import queuewright.solve.measure.MeasureKey;
import queuewright.study.ReaderWords;
import queuewright.study.compare.MethodComparison;
import queuewright.study.compare.Trial;
import queuewright.ui.field.Controls;
import queuewright.ui.field.Tips;
import queuewright.ui.kit.SimplerNetworks;

/** The Methods page's table: a row for each method that applies, and below them the other methods, grouped by why they do not. */
final class MethodGrid extends ScrollPane {
    /** Room for a simulation's intervals, so that the columns stand still when it comes in. */
    private static final int[] LEAST_WIDTHS = {150, 110, 76, 110, 76, 44, 0};

    private static final String ERROR =
            "How far the value to the left lies from the reference result, as a share of that.";
    private static final int COLUMNS = LEAST_WIDTHS.length;

    private final SimplerNetworks simpler;
    private final GridPane grid = Controls.styled(new GridPane(), "method-grid");
    private final VBox excluded =
            Controls.named(Controls.styled(new VBox(), "exclusions"), "exclusions", "Methods that do not apply");

    MethodGrid(SimplerNetworks simpler) {
        this.simpler = simpler;
        Controls.named(grid, "method-grid", "Methods side by side");
        for (int column = 0; column < COLUMNS; column++) {
            ColumnConstraints limits = new ColumnConstraints();
            limits.setHalignment(column == 0 || column == COLUMNS - 1 ? HPos.LEFT : HPos.RIGHT);
            grid.getColumnConstraints().add(limits);
        }
        setContent(Controls.styled(new VBox(grid, excluded), "method-sheet"));
        setFitToWidth(true);
    }

    /** {@code keys} are two. */
    void show(MethodComparison comparison, List<MeasureKey> keys) {
        Model model = comparison.model();
        grid.getChildren().clear();
        grid.addRow(
                0,
                heading(
                        "Method",
                        "A method that applies to this model; its dot tells whether it is exact, approximate or simulated."),
                heading(keys.get(0).titleIn(model), keys.get(0).meaning()),
                heading("Error", ERROR),
                heading(keys.get(1).titleIn(model), keys.get(1).meaning()),
                heading("Error", ERROR),
                heading("Time", "How long the method took on this computer."));
        for (int column = 0; column < COLUMNS; column++) {
            Region strut = new Region();
            strut.setMinWidth(LEAST_WIDTHS[column]);
            grid.add(strut, column, 0);
        }
        int row = 1;
        for (Trial trial : comparison.applying()) {
            addRow(row++, comparison, trial, keys);
        }
        excluded.getChildren().clear();
        int count = comparison.trials().size() - comparison.applying().size();
        if (count > 0) {
            excluded.getChildren()
                    .add(Controls.label(count + (count == 1 ? " does not apply" : " do not apply"), "heading"));
        }
        for (MethodComparison.Exclusion each : comparison.exclusions()) {
            excluded.getChildren()
                    .add(new VBox(
                            Controls.paragraph(ReaderWords.of(each.reason())),
                            Controls.paragraph(each.names(), "muted", "fine")));
        }
    }

    private static Label heading(String title, String meaning) {
        return Tips.explained(Controls.styled(whole(title), "heading"), meaning);
    }

    private void addRow(int row, MethodComparison comparison, Trial trial, List<MeasureKey> keys) {
        Label name = Controls.label(
                Methods.name(trial.method()),
                "method-name",
                "is-" + trial.kind().word());
        name.setMinWidth(USE_PREF_SIZE);
        name.setGraphic(Controls.styled(new Region(), "kind-dot"));
        grid.add(name, 0, row);
        Result result = trial.result();
        if (result == null) {
            Label why = Controls.label(
                    trial.state() == Trial.State.PENDING ? "no answer yet" : ReaderWords.of(trial.reason()), "muted");
            why.setAccessibleHelp(why.getText());
            why.setPrefWidth(0);
            why.setMaxWidth(Double.MAX_VALUE);
            grid.add(why, 1, row, COLUMNS - 1, 1);
            return;
        }
        name.setAccessibleHelp(name.getText() + ", " + trial.kind().word() + ". "
                + Tips.forId("method-" + trial.method().id()) + "\n\n" + result.summary());
        int column = 1;
        for (MeasureKey key : keys) {
            grid.add(whole(comparison.text(trial, key)), column++, row);
            Optional<Deviation> error = comparison.error(trial, key);
            Label cell = whole(comparison.errorText(trial, key));
            cell.setId("error-" + trial.method().id() + "-" + key.measure().key());
            if (error.filter(each -> each.isSignificant() && !each.doubtful()).isEmpty()) {
                cell.getStyleClass().add("muted");
            }
            if (error.filter(each -> each.margin() > 0 && !each.isSignificant()).isPresent()) {
                cell.setAccessibleHelp("This lies within the simulation's interval, so it may be chance.");
            }
            grid.add(cell, column++, row);
        }
        grid.add(whole(trial.time()), column++, row);
        HBox more = Controls.row();
        if (!result.simplerNetworks().isEmpty()) {
            Button link = simpler.link(result::simplerNetworks);
            link.setId("simpler-" + trial.method().id());
            more.getChildren().add(link);
        }
        if (!result.warnings().isEmpty() && result.measures().get(keys.get(0)).isPresent()) {
            Label warning = Controls.styled(whole("warning"), "method-warning");
            warning.setAccessibleHelp(ReaderWords.of(String.join("\n", result.warnings())));
            more.getChildren().add(warning);
        }
        grid.add(more, column, row);
    }

    /** It is never cut short. */
    private static Label whole(String text) {
        Label label = new Label(text);
        label.setMinWidth(USE_PREF_SIZE);
        return label;
    }
}
