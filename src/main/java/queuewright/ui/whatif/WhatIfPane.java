package queuewright.ui.whatif;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.css.PseudoClass;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import queuewright.model.Model;
import queuewright.model.values.Span;
import queuewright.render.chart.PlanMarks;
import queuewright.render.chart.PlotContext;
import queuewright.render.chart.SweepCurves;
import queuewright.render.chart.curve.Figure;
import queuewright.ui.field.Controls;
import queuewright.ui.files.MeasuredFiles;
import queuewright.ui.kit.BackgroundQuery;
import queuewright.ui.kit.ExportMenu;
import queuewright.ui.kit.TabPanel;
import queuewright.ui.kit.study.StudyBar;
import queuewright.ui.kit.study.SweepPlan;
import queuewright.ui.session.Refresh;
import queuewright.ui.session.SolvedModel;

/** The Curves tab: charts of any measures against any quantity, which follow every edit while the tab is shown. */
public final class WhatIfPane extends TabPanel {
    private static final double NARROW_BELOW = 1080;

    private final Refresh redraw = new Refresh(this::redraw);
    private final LiveSweep sweep = new LiveSweep(redraw::request);
    private final BackgroundQuery<SweepCurves> solving = sweep.solving();
    private final ReadOnlyBooleanProperty outdated = solving.outdatedProperty();
    private final Map<String, SweepCurves> pinned = new LinkedHashMap<>();
    private final StudyBar bar;
    private final FamilyBar family;
    private final SavedStudies saved;
    private final FindPane find;
    private final TimeCursor cursor;
    private final Charts charts;
    private final ExportMenu export = new ExportMenu(exporter, "curves", outdated);
    private final CheckBox bounds = Controls.named(new CheckBox("Bounds"), "bounds", "Show bounds");
    private final ToggleButton finding = Controls.named(new ToggleButton("Find value"), "find-value", "Find value");
    private final Button pin = Controls.button("pin", "Pin the curves", "Pin curves", this::pin);
    private final Button unpin = Controls.button("unpin", "Remove the pinned curves", "Unpin", this::unpin, "link");
    private final Button addChart = Controls.button("add-chart", "Add a chart", "+ Chart", this::addChart, "link");

    public WhatIfPane(Host host) {
        super(host);
        bar = new StudyBar(session);
        family = new FamilyBar(session);
        saved = new SavedStudies(session);
        find = new FindPane(session, exporter, redraw::request, shown);
        cursor = new TimeCursor(session, redraw::request);
        charts = new Charts(session, this::shown, cursor::move);
        layOut();
        solving.dims(charts);
        finding.selectedProperty().addListener((unused, before, open) -> {
            Controls.show(find, open);
            if (open) {
                find.open();
            }
        });
        follow(() -> sweep.follow(session.model()), session.modelProperty(), session.loadsProperty());
        onHide(sweep::stop);
        onHide(cursor::remove);
        onLoad(() -> {
            pinned.clear();
            cursor.remove();
            finding.setSelected(false);
            sweep.clear("");
        });
        redraw.onlyWhile(shown)
                .after(
                        session.answerProperty(),
                        session.outdatedProperty(),
                        session.modelProperty().map(Model::plan),
                        session.themeProperty(),
                        session.focusedClassProperty(),
                        bounds.selectedProperty(),
                        finding.selectedProperty());
        new Refresh(this::showRows).after(session.projector().presentingProperty());
    }

    @Override
    public void requestFocus() {
        bar.focus();
    }

    private void layOut() {
        bounds.setSelected(true);
        bounds.setMinWidth(USE_PREF_SIZE);
        bounds.setAccessibleHelp(
                "The asymptotes: the most throughput and the least response time that the demands allow.");
        pin.setAccessibleHelp("Keeps these curves on show while you change the model.");
        note.setId("sweep-summary");
        Controls.show(find, false);
        HBox actions = Controls.row(pin, finding, export);
        FlowPane tools = Controls.styled(new FlowPane(bar, cursor, family, actions), "study-tools");
        // A flow pane wraps in a narrow window, but cannot push its last child to the right.
        actions.translateXProperty()
                .bind(tools.widthProperty()
                        .subtract(actions.layoutXProperty())
                        .subtract(actions.widthProperty())
                        .subtract(16));
        widthProperty().addListener((unused, before, width) -> {
            boolean narrow = width.doubleValue() < NARROW_BELOW;

            tools.pseudoClassStateChanged(PseudoClass.getPseudoClass("narrow"), narrow);
            pin.setText(narrow ? "Pin" : "Pin curves");
        });
        StackPane plots = new StackPane(charts, placeholder);

        HBox.setHgrow(plots, Priority.ALWAYS);
        getChildren()
                .addAll(
                        tools,
                        body(new HBox(plots, find)),
                        footnote(
                                note,
                                Controls.named(solving.stopButton("sweep"), "stop-sweep", "Stop or resume the curves"),
                                Controls.spacer(),
                                unpin,
                                family.heatMap(),
                                bounds,
                                addChart,
                                Controls.tool(
                                        Controls.button(
                                                "+ Measurements", () -> session.bringUp(MeasuredFiles.PAGE), "link"),
                                        "add-measurements",
                                        "Add measurements",
                                        "Puts a load test's points on these curves."),
                                saved));
    }

    /** A presentation shows the charts alone. */
    private void showRows() {
        boolean presenting = session.projector().isPresenting();
        getChildren().forEach(row -> Controls.show(row, !presenting || getVgrow(row) != null));
    }

    private void pin() {
        SweepCurves curves = sweep.curves();
        if (curves != null && !pinned.containsValue(curves)) {
            pinned.put(pinned.isEmpty() ? "before" : "before " + (pinned.size() + 1), curves);
        }
        session.say("Pinned. Change the model, and these curves stay as dotted lines.");
        redraw.request();
    }

    private void unpin() {
        pinned.clear();
        redraw.request();
    }

    private void addChart() {
        Optional.ofNullable(sweep.plan()).ifPresent(plan -> PlotMenu.add(session, plan));
    }

    private void redraw() {
        SweepPlan plan = sweep.plan();
        SweepCurves curves = sweep.curves();
        bar.show(plan);
        family.show(plan);
        saved.show(plan);
        cursor.follow(plan, curves, outdated.get());
        Controls.show(finding, plan == null || !plan.isOverTime() || finding.isSelected());
        finding.setDisable(plan == null && !finding.isSelected());
        addChart.setDisable(plan == null || plan.plots().size() >= PlotMenu.MOST_CHARTS);
        Controls.show(
                bounds,
                plan != null
                        && !plan.isHeatMap()
                        && !plan.isOverTime()
                        && !plan.model().isTimed());
        Controls.show(unpin, !pinned.isEmpty());
        placeholder.setText(curves == null ? sweep.absence() : "");
        charts.request(
                plan == null || curves == null ? () -> Charts.Shown.NOTHING : figures(plan, curves), this::planOnShow);
    }

    /** Empty while the charts are still those of another quantity. */
    private Optional<SweepPlan> planOnShow() {
        SweepCurves curves = sweep.curves();
        return Optional.ofNullable(sweep.plan())
                .filter(plan -> curves != null
                        && curves.sweep().axes().get(0).variable().equals(plan.variable()));
    }

    /** Reads the window now, and leaves the work for the background. */
    private Callable<Charts.Shown> figures(SweepPlan plan, SweepCurves curves) {
        SolvedModel answer = session.currentAnswer();
        Map<String, SweepCurves> earlier = new LinkedHashMap<>(pinned);
        earlier.values().remove(curves);
        boolean overTime = plan.isOverTime() && !Double.isNaN(cursor.time());
        PlotContext context = new PlotContext(
                session.focusedClass(),
                overTime
                        ? session.model().withSpan(Span.at(cursor.time()))
                        : outdated.get()
                                ? null
                                : answer == null
                                        ? session.model()
                                        : answer.network().model(),
                answer == null ? null : overTime ? answer.result() : answer.whole(),
                earlier,
                session.model().groups());
        List<List<Figure.Mark>> rules = plan.plots().stream().map(find::rules).toList();
        boolean bounded = bounds.isSelected();
        Model model = session.model();

        return () -> new Charts.Shown(
                IntStream.range(0, rules.size())
                        .mapToObj(i -> PlanMarks.addedTo(
                                curves.figure(plan.plots().get(i), context)
                                        .withBounded(bounded)
                                        .withRules(rules.get(i)),
                                plan.plots().get(i),
                                curves.sweep().axes().get(0).variable(),
                                model))
                        .toList(),
                curves.keys(),
                (curves.course(model).story(model) + " " + curves.summary(plan.plots())).strip(),
                curves.whyNoBounds().orElse(""));
    }

    private void shown(Charts.Shown shown) {
        boolean usable = !shown.figures().isEmpty() && !outdated.get();
        SweepPlan plan = sweep.plan();
        // A curve over time is whole from its first look on, and only its bands tighten.
        boolean unfinished = solving.runningProperty().get()
                && !(usable && plan != null && plan.isOverTime() && plan.second() == null);
        note.setText(
                unfinished
                        ? solving.status()
                        : shown.summary()
                                + (shown.whyNoBounds().isEmpty() ? "" : " No bounds: " + shown.whyNoBounds()));
        bounds.setDisable(shown.figures().isEmpty() || !shown.whyNoBounds().isEmpty());
        pin.setDisable(!usable || unfinished || (plan != null && plan.isHeatMap()));
        find.follow(plan);
        if (shown.figures().isEmpty()) {
            export.offerNothing();
        } else {
            export.offerFigures(charts::lookedAt, shown.summary());
        }
    }
}
