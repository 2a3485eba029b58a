package queuewright.ui.whatif;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import queuewright.chart.Curve;
import queuewright.chart.Figure;
import queuewright.chart.SweepCurves;
import queuewright.export.Picture;
import queuewright.export.SweepPlot;
import queuewright.model.Model;
import queuewright.model.Readout;
import queuewright.model.Theme;
import queuewright.solve.Measure;
import queuewright.solve.MeasureKey;
import queuewright.ui.field.Controls;
import queuewright.ui.files.Exporter;
import queuewright.ui.session.Answer;
import queuewright.ui.session.Refresh;
import queuewright.ui.session.Session;

/** Throughput and response time against any quantity. The curves follow every edit while the tab is shown. */
public final class WhatIfPane extends VBox {
    private final Session session;
    private final Refresh redraw = new Refresh(this::redraw);
    private final LiveSweep sweep = new LiveSweep(redraw::request);
    private final StudyBar bar;
    private final CheckBox bounds = Controls.named(new CheckBox("Bounds"), "bounds", "Show bounds");
    private final Label summary = Controls.label("", "muted");
    private final Tooltip wholeSummary = Controls.tip("");
    private final Button stop = Controls.named(
            Controls.button("Stop", this::stopOrResume, "link"), "stop-sweep", "Stop or resume the curves");
    private final MenuButton export = Controls.named(new MenuButton("Export"), "export-curves", "Export the curves");
    private final List<FigureView> views = List.of(new FigureView(), new FigureView());
    private final HBox charts = new HBox();
    private final Label absence = Controls.label("", "muted");

    public WhatIfPane(Session session, Exporter exporter, ObservableValue<Boolean> shown) {
        this.session = session;
        bar = new StudyBar(session);
        bounds.setSelected(true);
        bounds.setMinWidth(USE_PREF_SIZE);
        bounds.setTooltip(Controls.tip(
                "The asymptotes: the most throughput and the least response time that the demands allow."));
        summary.setId("sweep-summary");
        // It takes the room that is left, and never squeezes the controls.
        summary.setMinWidth(0);
        summary.setPrefWidth(0);
        summary.setMaxWidth(Double.MAX_VALUE);
        summary.setAlignment(Pos.CENTER_RIGHT);
        HBox.setHgrow(summary, Priority.ALWAYS);
        summary.setTooltip(wholeSummary);
        export.setMinWidth(USE_PREF_SIZE);
        for (Picture.Format format : Picture.Format.values()) {
            export.getItems()
                    .add(Controls.item(format.name() + "…", () -> exporter.savePicture("curves", format, picture())));
        }
        export.getItems()
                .addAll(
                        Controls.item(
                                "CSV…",
                                () -> exporter.saveTable(
                                        "curves",
                                        Objects.requireNonNull(sweep.curves()).rows())),
                        new SeparatorMenuItem(),
                        Controls.item("Copy picture", () -> exporter.copyPicture(picture())));
        for (int i = 0; i < views.size(); i++) {
            views.get(i).setId("chart-" + SweepCurves.MEASURES.get(i).key());
            HBox.setHgrow(views.get(i), Priority.ALWAYS);
        }
        charts.getChildren().addAll(views);
        StackPane body = new StackPane(charts, absence);
        VBox.setVgrow(body, Priority.ALWAYS);
        getChildren().addAll(Controls.styled(Controls.row(bar, bounds, summary, stop, export), "tab-tools"), body);
        new Refresh(() -> sweep.follow(session.model()))
                .onlyWhile(shown)
                .after(session.modelProperty(), session.loadsProperty());
        shown.addListener((unused, before, now) -> {
            if (!now) {
                sweep.stop();
            }
        });
        session.loadsProperty().addListener((unused, before, now) -> {
            sweep.stop();
            sweep.clear("");
        });
        redraw.onlyWhile(shown)
                .after(
                        session.answerProperty(),
                        session.outdatedProperty(),
                        session.themeProperty(),
                        session.focusedClassProperty(),
                        bounds.selectedProperty());
    }

    @Override
    public void requestFocus() {
        bar.focus();
    }

    private void stopOrResume() {
        if (sweep.isRunning()) {
            sweep.stop();
        } else {
            sweep.follow(session.model());
        }
    }

    private Supplier<Picture> picture() {
        List<Figure> figures =
                views.stream().flatMap(view -> view.figure().stream()).toList();
        String footnote = Objects.requireNonNull(sweep.curves()).summary();
        return () -> SweepPlot.picture(figures, footnote, Theme.LIGHT);
    }

    private void redraw() {
        SweepCurves curves = sweep.curves();
        bar.show(sweep.plan());
        Optional<String> unbounded = Optional.ofNullable(curves).flatMap(SweepCurves::whyNoBounds);
        bounds.setDisable(curves == null || unbounded.isPresent());
        export.setDisable(curves == null || sweep.isOutdated());
        stop.setText(sweep.isRunning() ? "Stop" : "Resume");
        Controls.show(stop, sweep.plan() != null && !sweep.isComplete());
        charts.setVisible(curves != null);
        Controls.dim(charts, sweep.isOutdated());
        absence.setText(curves == null ? sweep.absence() : "");
        summary.setText(
                sweep.isRunning()
                        ? sweep.progress()
                        : curves == null
                                ? ""
                                : curves.summary()
                                        + unbounded
                                                .map(reason -> " No bounds: " + reason)
                                                .orElse(""));
        wholeSummary.setText(summary.getText());
        for (int i = 0; curves != null && i < views.size(); i++) {
            Measure measure = SweepCurves.MEASURES.get(i);
            Figure figure = curves.figure(measure, session.focusedClass());
            views.get(i)
                    .show(
                            figure.withBounded(bounds.isSelected()).withCurrent(current(curves, figure, measure)),
                            session.theme());
        }
    }

    /** The model as it stands, by its own result. */
    private List<Figure.Mark> current(SweepCurves curves, Figure figure, Measure measure) {
        Answer answer = session.isOutdated() ? null : session.answer();
        Model model = answer == null ? session.model() : answer.network().model();
        OptionalDouble x = Plan.find(
                        model, curves.sweep().axes().get(0).variable().path())
                .map(variable -> variable.valueIn(model))
                .orElse(OptionalDouble.empty());
        if (x.isEmpty() || sweep.isOutdated()) {
            return List.of();
        }
        List<Figure.Mark> marks = new ArrayList<>();
        for (Curve curve : figure.curves()) {
            double y = answer == null
                    ? Double.NaN
                    : answer.result()
                            .measures()
                            .get(MeasureKey.system(curve.label(), measure))
                            .orElse(Double.NaN);
            double halfWidth = answer == null
                    ? 0
                    : answer.result()
                            .halfWidths()
                            .get(MeasureKey.system(curve.label(), measure))
                            .orElse(0);
            marks.add(new Figure.Mark(
                    x.getAsDouble(), y, Readout.number(y * figure.scale(), halfWidth * figure.scale()), curve.color()));
        }
        return marks;
    }
}
