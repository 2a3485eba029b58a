package queuewright.ui.compare;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.animation.PauseTransition;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.ToggleGroup;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;
import queuewright.chart.CurveChart;
import queuewright.chart.Figure;
import queuewright.chart.MethodCurves;
import queuewright.chart.Studies;
import queuewright.model.Model;
import queuewright.model.SolverSettings;
import queuewright.solve.Measure;
import queuewright.solve.MeasureKey;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.Solver;
import queuewright.study.Axis;
import queuewright.study.MethodComparison;
import queuewright.study.MethodRows;
import queuewright.study.MethodTrials;
import queuewright.study.Methods;
import queuewright.study.Sweep;
import queuewright.ui.field.Controls;
import queuewright.ui.files.Exporter;
import queuewright.ui.session.Refresh;
import queuewright.ui.session.Session;
import queuewright.ui.solving.SimplerNetworks;
import queuewright.ui.whatif.Choices;
import queuewright.ui.whatif.ExportMenu;
import queuewright.ui.whatif.FigureView;
import queuewright.ui.whatif.Inquiry;
import queuewright.ui.whatif.RangeBar;

/** Every method on the model as it stands, as a table; or along the what-if range, as curves of values or of errors. */
public final class ComparePane extends VBox {
    /** Each point is solved by every approximation, and may be simulated. */
    private static final int MOST_POINTS = 25;

    /** Results that come closer together than this are shown together. */
    private static final Duration PACE = Duration.millis(150);

    private enum View {
        TABLE("Table", "Every method on the model as it stands, with its error and its time."),
        CURVES("Curves", "Every method's results over the what-if range."),
        ERRORS("Errors", "Every method's error over the what-if range.");

        final String title;
        final String tip;

        View(String title, String tip) {
            this.title = title;
            this.tip = tip;
        }
    }

    /** {@code axis} is null for the model as it stands. */
    private record Findings(@Nullable Axis axis, List<MethodComparison> points) {}

    private final Session session;
    private final ObservableValue<Boolean> shown;
    private final Refresh ask = new Refresh(this::ask);
    private final Inquiry<Findings> inquiry = new Inquiry<>("comparison", found -> show(found.orElse(null)));
    private final PauseTransition pace = new PauseTransition(PACE);
    private final ToggleGroup views = new ToggleGroup();
    private final MenuButton measure =
            Controls.named(new MenuButton("Measure"), "compare-measure", "Measure to compare");
    private final RangeBar range;
    private final ExportMenu export;
    private final Button copy = Controls.named(new Button("Copy table"), "copy-comparison", "Copy the table");
    private final MethodGrid grid;
    private final List<FigureView> figures = List.of(new FigureView(), new FigureView());
    private final HBox charts = new HBox(figures.toArray(FigureView[]::new));
    private final StackPane body;
    private final Label absence = Controls.paragraph("", "muted");
    private final Label note = Controls.label("", "muted");
    private final MenuButton methods =
            Controls.named(Controls.styled(new MenuButton("Methods"), "quiet"), "compare-methods", "Methods to draw");
    private final Map<Solver, Boolean> wishes = new HashMap<>();
    private View view = View.TABLE;
    private @Nullable MeasureKey chosen;
    private @Nullable Findings findings;

    public ComparePane(Session session, Exporter exporter, SimplerNetworks simpler, ObservableValue<Boolean> shown) {
        this.session = session;
        this.shown = shown;
        range = new RangeBar(session);
        export = new ExportMenu(session, exporter, "comparison");
        grid = new MethodGrid(simpler);
        body = new StackPane(grid, charts, absence);
        layOut();
        copy.setOnAction(event -> exporter.copyTable(rows()));
        measure.setOnShowing(event -> measure.getItems()
                .setAll(Choices.measures(available(), session.model(), false, key -> {
                    chosen = key;
                    draw();
                })));
        pace.setOnFinished(event -> draw());
        ask.onlyWhile(shown).after(session.modelProperty(), session.projector().hidingProperty());
        new Refresh(this::draw).onlyWhile(shown).after(session.themeProperty(), session.focusedClassProperty());
        shown.addListener((unused, before, now) -> inquiry.withdraw());
        session.loadsProperty().addListener((unused, before, now) -> {
            chosen = null;
            wishes.clear();
        });
    }

    @Override
    public void requestFocus() {
        ((ToggleButton) views.getSelectedToggle()).requestFocus();
    }

    private void layOut() {
        HBox buttons = new HBox();
        buttons.setAlignment(Pos.CENTER_LEFT);
        for (View each : View.values()) {
            ToggleButton button = Controls.named(
                    new ToggleButton(each.title), "compare-" + each.name().toLowerCase(Locale.ROOT), each.title);
            button.getStyleClass()
                    .add(List.of("left-pill", "center-pill", "right-pill").get(each.ordinal()));
            button.setTooltip(Controls.tip(each.tip));
            button.setMinWidth(USE_PREF_SIZE);
            button.setToggleGroup(views);
            button.setSelected(each == view);
            button.setOnAction(event -> {
                button.setSelected(true);
                view = each;
                draw();
                ask.request();
            });
            buttons.getChildren().add(button);
        }
        measure.setMinWidth(USE_PREF_SIZE);
        measure.setTooltip(Controls.tip("Chooses the class, or another measure, to compare the methods in."));
        copy.setTooltip(Controls.tip("Copies the table for a spreadsheet, at full precision."));
        methods.setMinWidth(USE_PREF_SIZE);
        methods.setTooltip(Controls.tip("Chooses the methods that are drawn."));
        note.setId("compare-note");
        note.setTooltip(Controls.tip(""));
        note.getTooltip().textProperty().bind(note.textProperty());
        for (int i = 0; i < figures.size(); i++) {
            figures.get(i).setId("compare-chart-" + (i + 1));
        }
        VBox.setVgrow(body, Priority.ALWAYS);
        body.setMinHeight(0);
        getChildren()
                .addAll(
                        Controls.styled(
                                Controls.row(buttons, measure, range, Controls.spacer(), copy, export),
                                "tab-tools",
                                "compare-tools"),
                        body,
                        Controls.styled(Controls.row(note, Controls.spacer(), inquiry, methods), "footnote"));
    }

    private void ask() {
        Model model = session.model();
        if (session.projector().isHiding()) {
            withdraw("The results are hidden.");
        } else if (view == View.TABLE) {
            ask(null, model.essence(), MethodTrials.Lineup.RELEVANT);
        } else {
            range.follow(
                    axis -> {
                        if (shown.getValue()
                                && view != View.TABLE
                                && !session.projector().isHiding()) {
                            // The varied quantity's own value plays no part, so its slider starts no work.
                            ask(
                                    thinned(axis),
                                    axis.variable()
                                            .set(
                                                    Studies.quick(model),
                                                    axis.values().get(0)),
                                    MethodTrials.Lineup.CURVES);
                        }
                    },
                    this::withdraw);
        }
    }

    private void ask(@Nullable Axis axis, Model given, MethodTrials.Lineup lineup) {
        // The chosen method plays no part either.
        Model model = given.withSolver(given.solver().withMethod(SolverSettings.AUTO));
        Sweep sweep = new Sweep(model, Stream.ofNullable(axis).toList(), lineup.budget());
        boolean fresh = inquiry.ask(
                sweep,
                job -> new Findings(
                        axis,
                        MethodTrials.run(
                                IntStream.range(0, sweep.size())
                                        .mapToObj(sweep::modelAt)
                                        .toList(),
                                lineup,
                                new Request(
                                        model.solver(),
                                        Math.max(2, Runtime.getRuntime().availableProcessors()),
                                        job),
                                points -> job.send(() -> {
                                    findings = new Findings(axis, points);
                                    pace.play();
                                }))));
        if (fresh) {
            pace.stop();
            findings = null;
            absence.setText("");
            Controls.dim(body, true);
        }
    }

    private static Axis thinned(Axis axis) {
        List<Double> all = axis.values();
        return new Axis(
                axis.variable(),
                IntStream.range(0, MOST_POINTS)
                        .mapToObj(i -> all.get(i * (all.size() - 1) / (MOST_POINTS - 1)))
                        .distinct()
                        .toList());
    }

    private void withdraw(String why) {
        inquiry.withdraw();
        absence.setText(why);
    }

    private void show(@Nullable Findings found) {
        pace.stop();
        findings = found;
        draw();
    }

    private void draw() {
        Findings found = findings;
        Axis axis = found == null ? null : found.axis();
        List<MeasureKey> keys = keys();
        boolean table = view == View.TABLE;
        boolean ready = found != null && !keys.isEmpty() && table == (axis == null);
        Controls.dim(body, false);
        Controls.show(range, !table);
        Controls.show(export, !table);
        Controls.show(methods, ready && !table);
        Controls.show(copy, table);
        Stream.of(measure, copy, export).forEach(control -> control.setDisable(!ready));
        grid.setVisible(ready && table);
        charts.setVisible(ready && !table);
        absence.setVisible(!ready);
        note.setText("");
        if (found == null) {
            return;
        }
        if (keys.isEmpty()) {
            absence.setText("The methods are compared as soon as the model can be solved. "
                    + found.points().get(0).basis());
        } else if (ready && axis == null) {
            grid.show(found.points().get(0), keys);
            note.setText(found.points().get(0).basis());
        } else if (ready && axis != null) {
            drawCurves(new MethodCurves(axis, found.points(), Map.copyOf(wishes)), keys);
        }
    }

    private void drawCurves(MethodCurves curves, List<MeasureKey> keys) {
        List<Figure> drawn = keys.stream()
                .map(view == View.ERRORS ? curves::errors : curves::values)
                .toList();
        for (int i = 0; i < figures.size(); i++) {
            figures.get(i).show(drawn.get(i), session.theme());
        }
        note.setText(curves.basis());
        methods.setOnShowing(event -> methods.getItems()
                .setAll(curves.candidates().stream()
                        .map(method -> Choices.checked(
                                Methods.name(method) + " (" + method.id() + ")", curves.isDrawn(method), () -> {
                                    wishes.put(method, !curves.isDrawn(method));
                                    draw();
                                }))
                        .toList()));
        export.offer(
                theme -> drawn.stream()
                        .map(figure -> CurveChart.of(figure, theme))
                        .toList(),
                curves.basis(),
                () -> Stream.concat(
                                drawn.get(0).rows().stream(),
                                drawn.get(1).rows().stream().skip(1))
                        .toList());
    }

    private List<List<String>> rows() {
        Stream<List<String>> rows = points().flatMap(point -> MethodRows.of(point, keys()).stream());
        return Stream.concat(Stream.of(MethodRows.HEADER), rows).toList();
    }

    private Stream<MethodComparison> points() {
        return Stream.ofNullable(findings).flatMap(found -> found.points().stream());
    }

    /** The measures that some approximation gives too. */
    private Set<MeasureKey> available() {
        return points().flatMap(point -> point.trials().stream())
                .filter(trial -> trial.kind() == Result.Kind.APPROXIMATE)
                .flatMap(trial -> trial.answer().stream())
                .flatMap(result -> result.measures().values().keySet().stream())
                .filter(key -> key.level() == null && key.measure().compareTo(Measure.WAITING) <= 0)
                .collect(Collectors.toCollection(() -> new LinkedHashSet<>(
                        points().flatMap(point -> point.usualKeys().stream()).toList())));
    }

    /** One class's throughput, and its response time or the chosen measure. None if the model is not valid. */
    private List<MeasureKey> keys() {
        MeasureKey own = chosen != null && available().contains(chosen) ? chosen : null;
        String wanted = own != null && own.section() == MeasureKey.Section.SYSTEM ? own.name() : session.focusedClass();
        return points().flatMap(point -> point.usualKeys().stream())
                .map(MeasureKey::name)
                .min(Comparator.comparing(name -> !name.equals(wanted)))
                .map(name -> MeasureKey.system(name, Measure.THROUGHPUT))
                .map(first -> List.of(
                        first,
                        own == null || own.equals(first)
                                ? MeasureKey.system(first.name(), Measure.RESPONSE_TIME)
                                : own))
                .orElse(List.of());
    }
}
