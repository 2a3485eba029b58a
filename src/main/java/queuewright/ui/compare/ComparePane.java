package queuewright.ui.compare;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.MenuButton;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.ToggleGroup;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;
import queuewright.model.Model;
import queuewright.model.SolverSettings;
import queuewright.render.chart.MethodCurves;
import queuewright.render.chart.Studies;
import queuewright.render.chart.curve.Figure;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.Solver;
import queuewright.solve.auto.Methods;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.study.Axis;
import queuewright.study.Sweep;
import queuewright.study.compare.MethodComparison;
import queuewright.study.compare.MethodRows;
import queuewright.study.compare.MethodTrials;
import queuewright.ui.field.Controls;
import queuewright.ui.kit.BackgroundQuery;
import queuewright.ui.kit.ExportMenu;
import queuewright.ui.kit.FigureView;
import queuewright.ui.kit.MeasureMenus;
import queuewright.ui.kit.SimplerNetworks;
import queuewright.ui.kit.TabPanel;
import queuewright.ui.kit.study.StudyBar;
import queuewright.ui.kit.study.SweepPlan;
import queuewright.ui.session.Refresh;

/** The Methods page. It solves the model by every method and shows a table, or curves of their values or errors over the what-if range. */
public final class ComparePane extends TabPanel {
    /** Each point is solved by every approximation, and may be simulated. */
    private static final int MOST_POINTS = 25;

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

    private final Refresh ask =
            follow(this::ask, session.modelProperty(), session.projector().hidingProperty());
    private final BackgroundQuery<Findings> inquiry = inquiry(this::show);
    private final BackgroundQuery<Optional<SweepPlan>> planning = inquiry(plan -> plan.ifPresent(this::planned));
    private final ToggleGroup views = new ToggleGroup();
    private final MenuButton measure =
            Controls.named(new MenuButton("Measure"), "compare-measure", "Measure to compare");
    private final StudyBar range = new StudyBar(session);
    private final ExportMenu export = new ExportMenu(exporter, "comparison", inquiry.outdatedProperty());
    private final Button copy = Controls.named(new Button("Copy table"), "copy-comparison", "Copy the table");
    private final MethodGrid grid;
    private final List<FigureView> figures = List.of(new FigureView(), new FigureView());
    private final HBox charts = new HBox(figures.toArray(FigureView[]::new));

    private final MenuButton methods =
            Controls.named(Controls.styled(new MenuButton("Methods"), "quiet"), "compare-methods", "Methods to draw");
    private final Map<Solver, Boolean> visibility = new HashMap<>();
    private View view = View.TABLE;
    private @Nullable MeasureKey chosen;
    private @Nullable Findings findings;

    public ComparePane(Host host, SimplerNetworks simpler) {
        super(host);

        grid = new MethodGrid(simpler);

        layOut();
        copy.setOnAction(event -> exporter.copyTable(rows()));
        Controls.fill(
                measure,
                () -> MeasureMenus.measures(available(), session.model(), false, key -> {
                    chosen = key;
                    draw();
                }));
        planning.oneAtATime().onFailure(cause -> withdraw("No range could be found: " + cause));
        follow(this::draw, session.themeProperty(), session.focusedClassProperty());
        onLoad(() -> {
            chosen = null;
            visibility.clear();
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
            String id = "compare-" + each.name().toLowerCase(Locale.ROOT);
            ToggleButton button = Controls.tool(new ToggleButton(each.title), id, each.title, each.tip);
            button.getStyleClass()
                    .add(List.of("left-pill", "center-pill", "right-pill").get(each.ordinal()));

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
        measure.setAccessibleHelp("Chooses the class, or another measure, to compare the methods in.");
        copy.setAccessibleHelp("Copies the table for a spreadsheet, at full precision.");
        methods.setMinWidth(USE_PREF_SIZE);
        methods.setAccessibleHelp("Chooses the methods that are drawn.");
        note.setId("compare-note");
        for (int i = 0; i < figures.size(); i++) {
            figures.get(i).setId("compare-chart-" + (i + 1));
        }
        StackPane content = new StackPane(grid, charts, placeholder);
        inquiry.dims(content);
        getChildren()
                .addAll(
                        Controls.styled(
                                tools(buttons, measure, range, Controls.spacer(), copy, export), "compare-tools"),
                        body(content),
                        footnote(note, Controls.spacer(), inquiry.control("comparison"), methods));
    }

    private void ask() {
        Model model = session.model();
        planning.withdraw();
        if (session.projector().isHiding()) {
            withdraw("The results are hidden.");
        } else if (view == View.TABLE) {
            ask(null, model.essence(), MethodTrials.Lineup.RELEVANT);
        } else {
            planning.ask(model, job -> SweepPlan.of(model));
        }
    }

    private void planned(Optional<SweepPlan> plan) {
        range.show(plan.orElse(null));
        Sweep sweep = plan.map(SweepPlan::sweep).orElse(null);
        if (sweep == null) {
            withdraw(plan.map(SweepPlan::fault).orElse("The model has nothing to vary yet."));
            return;
        }
        Axis axis = sweep.axes().get(0);
        // The varied quantity's own value plays no part, so its slider starts no work.
        Model model = axis.variable()
                .set(Studies.quick(plan.orElseThrow().model()), axis.values().get(0));
        ask(new Axis(axis.variable(), Axis.thinned(axis.values(), MOST_POINTS)), model, MethodTrials.Lineup.CURVES);
    }

    private void ask(@Nullable Axis axis, Model given, MethodTrials.Lineup lineup) {
        // The chosen method plays no part either.
        Model model = given.withSolver(given.solver().withMethod(SolverSettings.AUTO));
        Sweep sweep = new Sweep(model, Stream.ofNullable(axis).toList(), lineup.budget());
        int threads = Math.max(2, Runtime.getRuntime().availableProcessors());
        if (findings == null || !keys().isEmpty()) {
            placeholder.setText("");
        }
        inquiry.ask(
                sweep,
                (job, soFar) -> new Findings(
                        axis,
                        MethodTrials.run(
                                sweep.models(),
                                lineup,
                                new Request(model.solver(), threads, job),
                                points -> soFar.accept(new Findings(axis, points)))));
    }

    private void withdraw(String why) {
        inquiry.withdraw();
        placeholder.setText(why);
    }

    private void show(Optional<Findings> found) {
        findings = found.orElse(null);
        draw();
    }

    private void draw() {
        Findings found = findings;
        Axis axis = found == null ? null : found.axis();
        List<MeasureKey> keys = keys();
        boolean table = view == View.TABLE;
        boolean ready = found != null && !keys.isEmpty() && table == (axis == null);

        Controls.show(range, !table);
        Controls.show(export, !table);
        Controls.show(methods, ready && !table);
        Controls.show(copy, table);
        measure.setDisable(!ready);
        copy.disableProperty().bind(inquiry.outdatedProperty().map(outdated -> outdated || !ready));
        if (!ready) {
            export.offerNothing();
        }
        grid.setVisible(ready && table);
        charts.setVisible(ready && !table);
        placeholder.setVisible(!ready);
        note.setText("");
        if (found == null) {
            return;
        }
        if (keys.isEmpty()) {
            placeholder.setText("The methods are compared as soon as the model can be solved. "
                    + found.points().get(0).basis());
        } else if (ready && axis == null) {
            grid.show(found.points().get(0), keys);
            note.setText(found.points().get(0).basis());
        } else if (ready && axis != null) {
            drawCurves(new MethodCurves(axis, found.points(), Map.copyOf(visibility)), keys);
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
        Controls.fill(
                methods,
                () -> curves.candidates().stream()
                        .map(method -> Controls.checked(Methods.name(method), curves.isDrawn(method), () -> {
                            visibility.put(method, !curves.isDrawn(method));
                            draw();
                        }))
                        .toList());
        export.offerFigures(() -> drawn, curves.basis());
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
                .filter(key -> key.level() == null && key.measure().supply() == Measure.Supply.USUAL)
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
