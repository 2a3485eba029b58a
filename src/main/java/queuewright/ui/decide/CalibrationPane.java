package queuewright.ui.decide;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javafx.geometry.Insets;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TextField;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import queuewright.edit.Lists;
import queuewright.edit.Variable;
import queuewright.edit.plan.PlanEdits;
import queuewright.model.Model;
import queuewright.model.Typed;
import queuewright.model.plan.MeasuredTable;
import queuewright.network.compile.Compilation;
import queuewright.render.chart.PlanFigures;
import queuewright.solve.Request;
import queuewright.study.measured.Calibrator;
import queuewright.study.measured.ModelFit;
import queuewright.ui.field.Controls;
import queuewright.ui.field.Draft;
import queuewright.ui.field.Rejection;
import queuewright.ui.kit.BackgroundQuery;
import queuewright.ui.kit.ExportMenu;
import queuewright.ui.kit.FigureView;
import queuewright.ui.kit.TabPanel;
import queuewright.ui.kit.study.TypedValues;
import queuewright.ui.session.Refresh;

/** The Measurements page. It attaches a table to the model, fits the chosen quantities to it, and shows the residuals. */
public final class CalibrationPane extends TabPanel {
    private final MenuButton fitted = Controls.tool(
            new MenuButton("Fit"),
            "fit-quantities",
            "Quantities to fit",
            "Chooses the quantities that are fitted to the measurements.");
    private final TextField leaveOut = Controls.tool(
            Controls.growing(),
            "leave-out",
            "Rows to leave out",
            "The fit does not see so many of the last rows, and its forecast of them is checked.");
    private final Draft draft = new Draft(leaveOut, session, this::leaveOut);
    private final HBox options =
            Controls.row(fitted, Controls.caption("without the last"), leaveOut, Controls.caption("rows"));
    private final Label summary = Sides.message("fit-summary", "value");
    private final Label warnings = Sides.message("fit-warnings", "goal-found", "is-close");
    private final GridPane values = Controls.named(new GridPane(18, 2), "fitted-values", "Fitted values");
    private final Button use = Controls.tool(
            Controls.button("Use the fitted values", this::use, "remedy"),
            "use-fit",
            "Use the fitted values",
            "Puts the fitted values into the model.");
    private final Button slow = Controls.tool(
            Controls.button("", this::slow, "remedy"),
            "fit-slowdown",
            "Fit a slowdown",
            "Gives the queue a speed that falls with its jobs, and fits by how much.");
    private final Button paste = Controls.tool(
            Controls.button("Paste", exporter.measurements()::paste),
            "paste-measurements",
            "Paste measurements",
            "Takes a table from the clipboard, with an observation to a row.");
    private final FigureView chart = Controls.named(new FigureView(), "residuals", "Residuals");
    private final BackgroundQuery<Found> inquiry = inquiry(this::show);
    private final ExportMenu export = new ExportMenu(exporter, "residuals", inquiry.outdatedProperty());
    private final Refresh refresh = follow(this::ask, session.modelProperty());
    private final Button open = Controls.tool(
            Controls.button("Open…", exporter.measurements()::open),
            "open-measurements",
            "Open measurements",
            "Takes a table from a CSV file or a workbook.");
    private final Button remove = Controls.tool(
            Controls.button("Remove", () -> change("Remove measurements", table -> MeasuredTable.NONE), "link"),
            "remove-measurements",
            "Remove the measurements",
            "Takes the measurements out of the model.");
    private final HBox sides =
            Sides.of(new VBox(summary, warnings, Controls.row(use, slow), values), new StackPane(chart));
    private Optional<Found> found = Optional.empty();
    private int leftOut;

    private record Found(@Nullable ModelFit fit, String text) {}

    public CalibrationPane(Host host) {
        super(host);
        Controls.fill(fitted, this::quantities);
        placeholder.setPadding(new Insets(20));
        getChildren()
                .addAll(
                        tools(paste, open, options, Controls.spacer(), inquiry.control("fit"), remove, export),
                        body(new StackPane(sides, placeholder)));
        inquiry.dims(summary, warnings, values, chart);
        use.disableProperty().bind(inquiry.outdatedProperty());
        slow.disableProperty().bind(inquiry.outdatedProperty());
        onLoad(() -> leftOut = 0);
        session.themeProperty().addListener((unused, before, now) -> show(found));
        show(found);
    }

    @Override
    public void requestFocus() {
        paste.requestFocus();
    }

    private void change(String name, UnaryOperator<MeasuredTable> change) {
        session.edit(
                name,
                model -> PlanEdits.edited(model, plan -> plan.withMeasurements(change.apply(plan.measurements()))));
    }

    private List<MenuItem> quantities() {
        MeasuredTable table = session.model().plan().measurements();
        return Sides.quantities(
                session.model(),
                each -> !table.columns().contains(each.path()),
                each -> Controls.checked(
                        each.title(),
                        table.fitted().contains(each.path()),
                        () -> change(
                                "Choose what to fit",
                                now -> now.withFitted(
                                        now.fitted().contains(each.path())
                                                ? Lists.without(now.fitted(), each.path()::equals)
                                                : Lists.plus(now.fitted(), each.path())))));
    }

    private void leaveOut(String text) {
        double count = TypedValues.of(session, text, Typed.Kind.NUMBER);
        int rows = session.model().plan().measurements().rows().size();
        if (count < 0 || count >= rows || count != Math.rint(count)) {
            throw new Rejection("Leave out from 0 to " + (rows - 1) + " rows.");
        }
        leftOut = (int) count;
        refresh.request();
    }

    private void ask() {
        Model model = session.model();
        MeasuredTable table = model.plan().measurements();
        leftOut = leftOut < table.rows().size() ? leftOut : 0;
        int without = leftOut;
        draft.show(Integer.toString(without));
        fitted.setText(
                table.fitted().isEmpty()
                        ? "Choose what to fit"
                        : "Fit " + table.fitted().size() + (table.fitted().size() == 1 ? " quantity" : " quantities"));
        Stream.of(options, remove, sides).forEach(node -> Controls.show(node, !table.isEmpty()));
        open.setDisable(model.nodes().isEmpty());
        placeholder.setText(
                table.isEmpty()
                        ? "Paste a load test: a column for the users or the rate, and any of throughput, response time and each queue's utilization, such as “DB CPU %”. Its points appear on the curves, and the model can be fitted to them."
                        : "");
        placeholder.setVisible(table.isEmpty());
        if (table.isEmpty()) {
            inquiry.withdraw();
        } else {
            inquiry.ask(
                    List.of(model.essence(), table, without),
                    job -> solve(model, without, job.request(model.solver())));
        }
    }

    private static Found solve(Model model, int leftOut, Request request) {
        if (Compilation.of(model).network() == null) {
            return new Found(null, "The fit appears as soon as the model can be solved.");
        }
        try {
            ModelFit fit = model.plan().measurements().fitted().isEmpty()
                    ? Calibrator.compared(model, request)
                    : Calibrator.fitted(model, leftOut, request);
            return new Found(
                    fit,
                    (differs(fit, model)
                            ? "With the fitted values, t" + fit.summary().substring(1)
                            : fit.summary()));
        } catch (Variable.Unknown | Calibrator.Unfit unfit) {
            return new Found(null, String.valueOf(unfit.getMessage()));
        }
    }

    /** By more than a fit from the fitted values would move again. */
    private static boolean differs(ModelFit fit, Model model) {
        return fit.values().stream()
                .anyMatch(each -> Math.abs(each.variable().valueIn(model).orElse(0) - each.value())
                        > Math.max(
                                1e-3 * Math.abs(each.value()),
                                each.isDetermined() ? 0.02 * (each.high() - each.low()) : 0));
    }

    private void show(Optional<Found> next) {
        found = next;
        Optional<ModelFit> fit = found.map(Found::fit);
        summary.setText(found.map(Found::text).orElse(""));
        warnings.setText(fit.map(each -> String.join(" ", each.warnings())).orElse(""));
        Controls.show(use, fit.filter(each -> differs(each, session.model())).isPresent());
        Controls.show(slow, fit.flatMap(ModelFit::slowing).isPresent());
        slow.setText("Let " + fit.flatMap(ModelFit::slowing).orElse("") + " slow down as it fills");
        values.getChildren().clear();
        List<List<String>> rows =
                fit.map(ModelFit::table).filter(table -> table.size() > 1).orElse(List.of());
        for (int r = 0; r < rows.size(); r++) {
            values.addRow(
                    r,
                    r == 0
                            ? Controls.caption(rows.get(r).get(0))
                            : Controls.label(rows.get(r).get(0)),
                    r == 0
                            ? Controls.caption(rows.get(r).get(1))
                            : Controls.label(rows.get(r).get(1)));
        }
        chart.setVisible(fit.isPresent());
        export.offerNothing();
        fit.map(PlanFigures::residuals).ifPresent(figure -> {
            chart.show(figure, session.theme());
            export.offerFigures(() -> List.of(figure), summary.getText());
        });
    }

    private void use() {
        Map<Variable, Double> settings = new LinkedHashMap<>();
        found.map(Found::fit)
                .filter(fit -> inquiry.isFinished())
                .ifPresent(fit -> fit.values().forEach(each -> settings.put(each.variable(), each.value())));
        session.edit("Use the fitted values", model -> Variable.setAll(model, settings));
    }

    private void slow() {
        found.map(Found::fit)
                .filter(fit -> inquiry.isFinished())
                .flatMap(ModelFit::slowing)
                .ifPresent(queue ->
                        session.edit("Let " + queue + " slow down", model -> Calibrator.slowing(model, queue)));
    }
}
