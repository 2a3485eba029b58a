package queuewright.ui.whatif;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import queuewright.edit.Variable;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Plot;
import queuewright.model.Range;
import queuewright.model.Readout;
import queuewright.model.words.Numbers;
import queuewright.render.chart.Studies;
import queuewright.render.chart.VariableTitles;
import queuewright.render.chart.curve.Figure;
import queuewright.solve.auto.Budget;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.study.MeasurePaths;
import queuewright.study.Ranges;
import queuewright.study.seek.Finding;
import queuewright.study.seek.Goal;
import queuewright.study.seek.Seek;
import queuewright.ui.field.Controls;
import queuewright.ui.field.Picker;
import queuewright.ui.kit.BackgroundQuery;
import queuewright.ui.kit.study.SweepPlan;
import queuewright.ui.session.BackgroundTask;
import queuewright.ui.session.Refresh;
import queuewright.ui.session.Session;

/** Finds the largest or smallest value of the varied quantity that meets some goals, and follows every edit. */
final class FindPane extends ScrollPane {
    /** The index of the text's colour among the series. */
    private static final int INK = 4;

    private final Session session;
    private final Runnable changed;
    private final Refresh refresh = new Refresh(this::ask);
    private final Picker<Seek.Direction> directions;
    private final Label subject = Controls.label("");
    private final VBox goals = new VBox(6);
    private final Label message = Controls.named(Controls.reworded(Controls.paragraph("", "value")), "finding", "");
    private final Label hint = Controls.paragraph("Type a limit, such as 2 s or 80%.", "muted", "fine");
    private final Label caveats = Controls.reworded(Controls.paragraph("", "muted", "fine"));
    private final Button use = Controls.button("use-finding", "Give the model this value", "", this::use, "remedy");
    private final BackgroundQuery<Found> inquiry = new BackgroundQuery<>(this::show);
    private Seek.Direction direction = Seek.Direction.LARGEST;
    private List<MeasureKey> keys = List.of();
    private List<Goal> asked = List.of();
    private @Nullable SweepPlan plan;
    private double value = Double.NaN;

    private record Found(double value, String message, List<String> caveats) {}

    FindPane(Session session, Runnable changed, ObservableValue<Boolean> shown) {
        this.session = session;
        this.changed = changed;
        directions = Controls.named(
                new Picker<>(each -> each == Seek.Direction.LARGEST ? "Largest" : "Smallest", each -> {
                    direction = each;
                    refresh.request();
                }),
                "direction",
                "Largest or smallest");
        directions.setMinWidth(USE_PREF_SIZE);
        Button add = Controls.button("add-goal", "Add a goal", "+ Goal", this::add, "link");
        setId("find-pane");
        setFitToWidth(true);
        setHbarPolicy(ScrollBarPolicy.NEVER);
        setContent(Controls.styled(
                new VBox(
                        Controls.row(directions, subject, Controls.spacer(), add),
                        goals,
                        hint,
                        inquiry.control("seek"),
                        message,
                        use,
                        caveats),
                "find"));
        inquiry.dims(message, caveats);
        use.disableProperty().bind(inquiry.outdatedProperty());
        refresh.after(session.modelProperty(), visibleProperty()).onlyWhile(shown);
        shown.addListener((unused, before, now) -> inquiry.withdraw());
        session.loadsProperty()
                .addListener((unused, before, now) -> goals.getChildren().clear());
    }

    void follow(@Nullable SweepPlan next, List<MeasureKey> measures) {
        if (next != null && (plan == null || !next.variable().equals(plan.variable()))) {
            Variable variable = next.variable();
            direction = Studies.isLoad(variable, session.model()) || variable.kind() == Variable.Kind.TIME
                    ? Seek.Direction.LARGEST
                    : Seek.Direction.SMALLEST;
            directions.follow(List.of(Seek.Direction.values()), direction);
            subject.setText(VariableTitles.of(variable, session.model()));
            inquiry.withdraw();
        }
        plan = next;
        keys = measures.isEmpty() ? keys : measures;
        refresh.request();
    }

    void open() {
        if (goals.getChildren().isEmpty()) {
            add();
        }
        applyCss();
        rows().findFirst().ifPresent(GoalRow::focus);
    }

    /** The limits that apply to a plot, and the value found. */
    List<Figure.Mark> rules(Plot plot) {
        if (!isVisible()) {
            return List.of();
        }
        Stream<Figure.Mark> limits = goals().stream()
                .filter(goal -> !MeasurePaths.keys(plot.measure(), List.of(goal.key()), session.model())
                        .isEmpty())
                .map(goal -> new Figure.Mark(Double.NaN, goal.limit(), "goal", INK));
        return Stream.concat(
                        limits,
                        Stream.of(new Figure.Mark(value, Double.NaN, Readout.number(value), INK))
                                .filter(mark -> !Double.isNaN(value) && plot.against() == null))
                .toList();
    }

    private Stream<GoalRow> rows() {
        return goals.getChildren().stream().map(GoalRow.class::cast);
    }

    private List<Goal> goals() {
        return rows().flatMap(row -> row.goal().stream()).toList();
    }

    private void add() {
        Measure wanted = goals.getChildren().isEmpty() ? Measure.RESPONSE_TIME : Measure.UTILIZATION;
        MeasureKey first = keys.stream()
                .min(Comparator.comparing((MeasureKey key) -> key.measure() != wanted)
                        .thenComparing(MeasureKey::section))
                .orElseGet(() -> MeasureKey.system(
                        session.model().classes().stream()
                                .map(JobClass::name)
                                .findFirst()
                                .orElse(""),
                        Measure.RESPONSE_TIME));
        GoalRow row = new GoalRow(session, first, () -> keys, refresh::request, gone -> {
            goals.getChildren().remove(gone);
            refresh.request();
        });
        goals.getChildren().add(row);
        row.focus();
    }

    private void ask() {
        List<Goal> wanted = goals();
        if (!wanted.equals(asked)) {
            asked = wanted;
            changed.run();
        }
        SweepPlan shown = plan;
        if (!isVisible() || shown == null || wanted.isEmpty()) {
            Controls.show(hint, wanted.isEmpty());
            inquiry.withdraw();
            return;
        }
        Controls.show(hint, false);
        Model model = session.model();
        Seek.Direction way = direction;
        inquiry.ask(
                List.of(model.essence(), shown.study().axis(), wanted, way),
                job -> seek(model, shown.study().axis(), wanted, way, job));
    }

    /** Among the plotted values, which are solved already; then more widely, unless that settles it or they are listed. */
    private static Found seek(
            Model whole, Range plotted, List<Goal> goals, Seek.Direction direction, BackgroundTask job) {
        Model model = Studies.quick(whole);
        try {
            Range wide = Ranges.searched(Variable.find(model, plotted.vary()), model);
            double low = Math.min(plotted.from(), plotted.to());
            double high = Math.max(plotted.from(), plotted.to());
            Range wider = wide.withFrom(Math.min(wide.from(), low)).withTo(Math.max(wide.to(), high));
            Finding finding =
                    Seek.over(model, plotted, goals, direction, Budget.QUICK).run(job.request(model.solver()));
            double end = direction == Seek.Direction.LARGEST ? high : low;
            // A lighter load, or more capacity, may meet goals that nothing plotted meets.
            boolean beyond = finding.value().isEmpty()
                    ? (direction == Seek.Direction.LARGEST ? wider.from() < low : wider.to() > high)
                    : finding.value().getAsDouble() == end;
            if (beyond && plotted.values().isEmpty()) {
                finding =
                        Seek.over(model, wider, goals, direction, Budget.QUICK).run(job.request(model.solver()));
            }
            return new Found(finding.value().orElse(Double.NaN), finding.message(), finding.caveats());
        } catch (Variable.Unknown | Goal.Invalid fault) {
            return new Found(Double.NaN, String.valueOf(fault.getMessage()), List.of());
        }
    }

    private void show(Optional<Found> found) {
        double before = value;
        value = found.map(Found::value).orElse(Double.NaN);
        message.setText(found.map(Found::message).orElse(""));
        caveats.setText(found.map(each -> String.join(" ", each.caveats())).orElse(""));
        Controls.show(message, found.isPresent());
        Controls.show(use, !Double.isNaN(value));
        use.setText("Use " + Numbers.brief(value));
        if (found.isPresent() || !Double.isNaN(before)) {
            changed.run();
        }
    }

    private void use() {
        if (plan != null) {
            PickedPoint.show(session, plan, value, Double.NaN);
        }
    }
}
