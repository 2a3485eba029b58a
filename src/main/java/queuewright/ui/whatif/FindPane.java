package queuewright.ui.whatif;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import queuewright.edit.Variable;
import queuewright.edit.convert.Dimensions;
import queuewright.model.Model;
import queuewright.model.Plot;
import queuewright.model.Range;
import queuewright.model.Readout;
import queuewright.model.plan.Search;
import queuewright.model.words.Numbers;
import queuewright.render.chart.DisplayUnit;
import queuewright.render.chart.PlanMarks;
import queuewright.render.chart.Studies;
import queuewright.render.chart.VariableTitles;
import queuewright.render.chart.curve.Figure;
import queuewright.solve.auto.Budget;
import queuewright.study.Ranges;
import queuewright.study.seek.Finding;
import queuewright.study.seek.Goal;
import queuewright.study.seek.Seek;
import queuewright.ui.field.Controls;
import queuewright.ui.field.Picker;
import queuewright.ui.files.Exporter;
import queuewright.ui.kit.BackgroundQuery;
import queuewright.ui.kit.plan.GoalList;
import queuewright.ui.kit.study.StudyEdits;
import queuewright.ui.kit.study.SweepPlan;
import queuewright.ui.session.BackgroundTask;
import queuewright.ui.session.Refresh;
import queuewright.ui.session.Session;

/** Finds the largest or smallest value of the varied quantity that meets some goals, and follows every edit. */
final class FindPane extends ScrollPane {
    private final Session session;
    private final Runnable changed;
    private final Refresh refresh = new Refresh(this::ask);
    private final Picker<Seek.Direction> directions;
    private final Label subject = Controls.label("");
    private final Exporter exporter;
    private final GoalList goals;
    private final Label message = Controls.named(Controls.reworded(Controls.paragraph("")), "finding", "");
    private final Label answer = Controls.paragraph("", "value");
    private final HBox offer = Controls.row(answer);
    private final Label hint = Controls.paragraph("Type a limit, such as 2 s or 80%.", "muted", "fine");
    private final Label caveats = Controls.reworded(Controls.paragraph("", "muted", "fine"));
    private final Button use = Controls.button("use-finding", "Give the model this value", "", this::use, "remedy");
    private final BackgroundQuery<Found> inquiry = new BackgroundQuery<>(this::show);
    private Seek.Direction direction = Seek.Direction.LARGEST;

    private @Nullable SweepPlan plan;
    private double value = Double.NaN;

    private record Found(double value, String message, List<String> caveats, Optional<Search> search) {}

    FindPane(Session session, Exporter exporter, Runnable changed, ObservableValue<Boolean> shown) {
        this.session = session;
        this.exporter = exporter;
        goals = new GoalList(session, visibleProperty(), this::plotGoals);
        this.changed = changed;
        directions = Controls.named(
                new Picker<>(each -> each == Seek.Direction.LARGEST ? "Largest" : "Smallest", each -> {
                    direction = each;
                    refresh.request();
                }),
                "direction",
                "Largest or smallest");
        directions.setMinWidth(USE_PREF_SIZE);
        Button add = goals.addButton("add-goal");
        setId("find-pane");
        setFitToWidth(true);
        setHbarPolicy(ScrollBarPolicy.NEVER);
        setContent(Controls.styled(
                new VBox(
                        Controls.row(directions, subject, Controls.spacer(), add),
                        goals,
                        hint,
                        inquiry.control("seek"),
                        offer,
                        message,
                        caveats),
                "find"));
        offer.getChildren().add(use);
        inquiry.dims(answer, message, caveats);
        use.disableProperty().bind(inquiry.outdatedProperty());
        refresh.after(session.modelProperty(), visibleProperty()).onlyWhile(shown);
        shown.addListener((unused, before, now) -> inquiry.withdraw());
        visibleProperty().addListener((unused, before, now) -> exporter.reportAlso(Optional.empty()));
    }

    void follow(@Nullable SweepPlan next) {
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

        refresh.request();
    }

    void open() {
        goals.open();
        plotGoals();
    }

    /** There is little room beside this pane, so the goals' charts replace the usual ones, or the first of those that were chosen. */
    private void plotGoals() {
        SweepPlan shown = plan;
        Model model = session.model();
        if (shown != null
                && PlanMarks.showingGoals(shown.plots(), model).size()
                        > shown.plots().size()) {
            List<Plot> plots = new ArrayList<>(PlanMarks.showingGoals(shown.plots(), model));
            List<Plot> needed = PlanMarks.showingGoals(List.of(), model);
            for (Plot plot : shown.plots()) {
                boolean spare = PlanMarks.showingGoals(List.of(plot), model).size() > needed.size();
                if (spare
                        && (shown.study().plots().isEmpty()
                                || plots.size() > Math.max(2, shown.plots().size()))) {
                    plots.remove(plot);
                }
            }
            StudyEdits.change(
                    session,
                    shown,
                    study -> study.withPlots(
                            plots.stream().limit(PlotMenu.MOST_CHARTS).toList()));
        }
    }

    /** The value found, where a plot has room for it. */
    List<Figure.Mark> rules(Plot plot) {
        return !isVisible() || Double.isNaN(value) || plot.against() != null
                ? List.of()
                : List.of(new Figure.Mark(value, Double.NaN, Readout.number(value), PlanMarks.INK));
    }

    private void ask() {
        List<Goal> wanted = Goal.valid(session.model());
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
            // A curve may have few points, and the answer lies between them.
            Range searched = plotted.withPoints(0);
            Finding finding =
                    Seek.over(model, searched, goals, direction, Budget.QUICK).run(job.request(model.solver()));
            double end = direction == Seek.Direction.LARGEST ? high : low;
            // A lighter load, or more capacity, may meet goals that nothing plotted meets.
            boolean beyond = finding.value().isEmpty()
                    ? (direction == Seek.Direction.LARGEST ? wider.from() < low : wider.to() > high)
                    : finding.value().getAsDouble() == end;
            if (beyond && plotted.values().isEmpty()) {
                searched = wider;
                finding =
                        Seek.over(model, wider, goals, direction, Budget.QUICK).run(job.request(model.solver()));
            }
            return new Found(
                    finding.value().orElse(Double.NaN),
                    finding.message(),
                    finding.caveats(),
                    Optional.of(new Search(
                            List.of(new Search.Span(searched.vary(), searched.from(), searched.to(), 0)),
                            "",
                            direction == Seek.Direction.LARGEST,
                            0)));
        } catch (Variable.Unknown | Goal.Invalid fault) {
            return new Found(Double.NaN, String.valueOf(fault.getMessage()), List.of(), Optional.empty());
        }
    }

    private void show(Optional<Found> found) {
        if (found.isPresent() || session.model().plan().goals().isEmpty()) {
            exporter.reportAlso(found.flatMap(Found::search));
        }
        double before = value;
        value = found.map(Found::value).orElse(Double.NaN);
        message.setText(found.map(Found::message).orElse(""));
        caveats.setText(found.map(each -> String.join(" ", each.caveats())).orElse(""));
        Controls.show(message, found.isPresent());
        Controls.show(use, !Double.isNaN(value));
        Controls.show(offer, !Double.isNaN(value));
        answer.setText(
                plan == null
                        ? ""
                        : (direction == Seek.Direction.LARGEST ? "Up to " : "At least ")
                                + DisplayUnit.of(plan.variable(), session.model(), List.of(value))
                                        .text(value, 0));
        use.setText("Use "
                + (plan == null ? Numbers.brief(value) : Dimensions.text(value, plan.variable(), session.model())));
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
