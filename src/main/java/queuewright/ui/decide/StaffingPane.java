package queuewright.ui.decide;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import queuewright.edit.Variable;
import queuewright.edit.plan.PlanEdits;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.NodeType;
import queuewright.model.Typed;
import queuewright.model.plan.Search;
import queuewright.model.values.Quantity;
import queuewright.model.words.Numbers;
import queuewright.render.chart.CurveChart;
import queuewright.render.chart.PlanFigures;
import queuewright.render.chart.curve.Figure;
import queuewright.study.seek.Goal;
import queuewright.study.seek.Roster;
import queuewright.study.seek.Staffing;
import queuewright.ui.field.Controls;
import queuewright.ui.field.Draft;
import queuewright.ui.field.Rejection;
import queuewright.ui.kit.BackgroundQuery;
import queuewright.ui.kit.ExportMenu;
import queuewright.ui.kit.FigureView;
import queuewright.ui.kit.TabPanel;
import queuewright.ui.kit.study.TypedValues;

/** Finds the fewest servers for each stretch of a model's horizon, and puts them into the model as a schedule. */
final class StaffingPane extends TabPanel {
    private static final int USUAL_STRETCHES = 24;
    private static final int USUAL_MOST = 200;

    private final SpanRow range = new SpanRow(
            session, "staff", span -> change(old -> old.withVary(span == null ? List.of() : List.of(span))));
    private final MenuButton subject = Controls.tool(
            new MenuButton("Choose"),
            "staff-quantity",
            "Quantity to schedule",
            "The servers, or another count, that get a value for each stretch.");
    private final TextField length = Controls.tool(
            Controls.growing(),
            "staff-every",
            "Length of a stretch",
            "The goals must hold over each stretch of this length.");
    private final Draft every = new Draft(length, session, this::every);
    private final Label message = Sides.message("staff-finding", "value");
    private final Label grounds = Sides.message("staff-grounds", "muted", "fine");
    private final Button use = Controls.tool(
            Controls.button("Use this schedule", this::use, "remedy"),
            "use-schedule",
            "Use this schedule",
            "Puts the schedule into the model.");
    private final List<FigureView> charts = List.of(new FigureView(), new FigureView());
    private final BackgroundQuery<Found> inquiry = inquiry(this::show);
    private final ExportMenu export = new ExportMenu(exporter, "schedule", inquiry.outdatedProperty());
    private Search search = new Search(List.of(), "", false, 1);
    private Optional<Found> found = Optional.empty();

    private record Found(@Nullable Roster roster, String fault) {}

    /** {@code modes} leads to the other search. */
    StaffingPane(Host host, Node modes) {
        super(host);
        Controls.fill(
                subject,
                () -> counts(session.model())
                        .map(each ->
                                Controls.item(each.title(), () -> change(old -> old.withVary(List.of(span(each))))))
                        .toList());
        use.disableProperty().bind(inquiry.outdatedProperty());
        HBox both = new HBox(charts.toArray(FigureView[]::new));
        getChildren()
                .addAll(
                        tools(
                                modes,
                                subject,
                                Controls.caption("for each"),
                                length,
                                Controls.spacer(),
                                inquiry.control("staffing"),
                                use,
                                export),
                        body(Sides.of(new VBox(range, message, grounds), both, 0.32)));
        inquiry.dims(message, grounds, both);
        follow(this::ask, session.modelProperty());
        session.themeProperty().addListener((unused, before, now) -> show(found));
        show(found);
    }

    /** Each queue's servers, or the parameter that stands for them. */
    private static Stream<Variable> counts(Model model) {
        return IntStream.range(0, model.nodes().size())
                .filter(i -> model.nodes().get(i).type() == NodeType.QUEUE)
                .mapToObj(i -> Variable.at(model, Element.node(i), "servers", null))
                .flatMap(Optional::stream)
                .distinct();
    }

    private Search.Span span(Variable variable) {
        return new Search.Span(
                variable.path(),
                0,
                Math.max(USUAL_MOST, 2 * variable.valueIn(session.model()).orElse(0)),
                0);
    }

    private void change(UnaryOperator<Search> change) {
        Search next = change.apply(search);
        session.edit(
                "Change the staffing",
                model -> PlanEdits.edited(
                        model,
                        plan -> next.vary().isEmpty()
                                ? plan.notSearching(Search.Kind.SCHEDULE)
                                : plan.searching(next)));
    }

    private void every(String text) {
        double time = TypedValues.of(session, text, Typed.Kind.TIME);
        if (time <= 0) {
            throw new Rejection("A stretch must be longer than 0.");
        }
        change(old -> old.withEvery(time));
    }

    private void ask() {
        Model model = session.model();
        double horizon = Staffing.horizon(model);
        Search asked = model.plan()
                .search(Search.Kind.SCHEDULE)
                .orElseGet(() -> new Search(
                        counts(model).limit(1).map(this::span).toList(),
                        "",
                        false,
                        horizon > 0 ? Numbers.round(horizon / USUAL_STRETCHES, 12) : 1));
        search = asked;
        Optional<Variable> variable =
                asked.vary().stream().findFirst().flatMap(span -> Variable.ifKnown(model, span.path()));
        subject.setText(variable.map(Variable::title).orElse("Choose"));
        every.show(Typed.shown(Quantity.of(asked.every()), Typed.Kind.TIME, model));
        Controls.show(range, variable.isPresent());
        if (variable.isEmpty() || session.projector().isHiding()) {
            inquiry.withdraw();
            return;
        }
        range.show(asked.vary().get(0));
        // The schedule that the model has plays no part, so taking the new one starts no search.
        inquiry.ask(List.of(variable.get().set(model.essence().withSpan(null), 1), asked), job -> {
            try {
                return new Found(Staffing.of(asked, model).run(job.request(model.solver())), "");
            } catch (Goal.Invalid | Variable.Unknown unfit) {
                return new Found(
                        null,
                        model.plan().goals().isEmpty()
                                ? "Add a goal on the Goals page, such as 80% of the calls answered within 20 s."
                                : String.valueOf(unfit.getMessage()));
            }
        });
    }

    private void show(Optional<Found> next) {
        found = next;
        Optional<Roster> roster = found.map(Found::roster);
        message.setText(
                roster.map(Roster::message).orElse(found.map(Found::fault).orElse("")));
        grounds.setText(roster.map(Roster::grounds).orElse(""));
        List<Figure> figures = roster.filter(each -> !each.values().isEmpty())
                .map(PlanFigures::roster)
                .orElse(List.of());
        Controls.show(use, !figures.isEmpty());
        charts.forEach(chart -> chart.setVisible(!figures.isEmpty()));
        IntStream.range(0, figures.size()).forEach(i -> charts.get(i).show(figures.get(i), session.theme()));
        if (figures.isEmpty()) {
            export.offerNothing();
        } else {
            export.offerCharts(theme -> CurveChart.of(figures, theme), message.getText(), roster.orElseThrow()::table);
        }
    }

    private void use() {
        Search asked = search;
        found.map(Found::roster)
                .filter(roster -> inquiry.isFinished())
                .ifPresent(roster -> session.edit(
                        "Use the schedule",
                        model -> PlanEdits.edited(
                                roster.question().set(model, roster.values()), plan -> plan.searching(asked))));
    }

    @Override
    public void requestFocus() {
        subject.requestFocus();
    }
}
