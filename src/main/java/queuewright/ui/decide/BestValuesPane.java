package queuewright.ui.decide;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import queuewright.edit.Lists;
import queuewright.edit.Variable;
import queuewright.edit.plan.PlanEdits;
import queuewright.model.Model;
import queuewright.model.plan.Search;
import queuewright.render.chart.PlanFigures;
import queuewright.render.chart.curve.Figure;
import queuewright.solve.Result;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.study.MeasurePaths;
import queuewright.study.OwnMeasures;
import queuewright.study.seek.BestValues;
import queuewright.study.seek.Front;
import queuewright.study.seek.Goal;
import queuewright.study.seek.Optimum;
import queuewright.ui.field.Controls;
import queuewright.ui.field.Picker;
import queuewright.ui.kit.BackgroundQuery;
import queuewright.ui.kit.ExportMenu;
import queuewright.ui.kit.FigureView;
import queuewright.ui.kit.MeasureMenus;
import queuewright.ui.kit.TabPanel;
import queuewright.ui.kit.plan.GoalList;

/** Finds the values of several quantities for the least or most of a measure, and draws their front. */
final class BestValuesPane extends TabPanel {
    private final Picker<Boolean> way = Controls.tool(
            new Picker<>(most -> most ? "Highest" : "Lowest", most -> change(search -> search.withMost(most))),
            "best-way",
            "Lowest or highest",
            "Whether the measure is to be as low or as high as the goals allow.");
    private final MenuButton measure =
            Controls.named(new MenuButton(), "best-measure", "Measure to make lowest or highest");
    private final FlowPane spans = new FlowPane(14, 4);
    private final Label message = Sides.message("best-finding", "value");
    private final Label grounds = Sides.message("best-grounds", "muted", "fine");
    private final Button use = Controls.tool(
            Controls.button("Use these values", () -> use(-1), "remedy"),
            "use-best",
            "Use these values",
            "Puts the best values into the model.");
    private final FigureView chart = Controls.named(new FigureView(), "front", "The best mixes");
    private final BackgroundQuery<Found> inquiry = inquiry(this::show);
    private final BackgroundQuery<Search> planning = inquiry(found -> found.ifPresent(this::adopt));
    private final ExportMenu export = new ExportMenu(exporter, "front", inquiry.outdatedProperty());
    private Search search = new Search(List.of(), "", false, 0);
    private Optional<Found> found = Optional.empty();

    private record Found(@Nullable Optimum optimum, String fault) {}

    /** {@code modes} leads to the search for a schedule. */
    BestValuesPane(Host host, Node modes) {
        super(host);
        measure.setAccessibleHelp("The result, or the measure of your own, that is to be lowest or highest.");
        Controls.fill(
                measure,
                () -> MeasureMenus.measures(
                        GoalList.offered(session),
                        session.model(),
                        false,
                        key -> change(old -> old.withMeasure(key.path())
                                .withMost(key.measure().isGain()))));
        MenuButton add = Controls.tool(
                Controls.styled(new MenuButton("+ Quantity"), "quiet"),
                "add-lever",
                "Add a quantity",
                "Adds a quantity that the search may change.");
        Controls.fill(
                add,
                () -> Sides.quantities(
                        session.model(),
                        each -> search.vary().stream()
                                .noneMatch(span -> span.path().equals(each.path())),
                        each -> Controls.item(
                                each.title(),
                                () -> change(old -> old.withVary(
                                        Lists.plus(old.vary(), BestValues.around(each, session.model())))))));
        chart.setOnPicked(pick -> use((int) pick.sample().at() - 1));
        use.disableProperty().bind(inquiry.outdatedProperty());
        placeholder.setPadding(new Insets(20));
        getChildren()
                .addAll(
                        tools(
                                modes,
                                way,
                                measure,
                                Controls.caption("by varying"),
                                add,
                                Controls.spacer(),
                                inquiry.control("best"),
                                use,
                                export),
                        body(Sides.of(new VBox(spans, message, grounds), new StackPane(chart, placeholder))));
        inquiry.dims(message, grounds, chart);
        planning.oneAtATime();
        follow(this::plan, session.modelProperty());
        session.themeProperty().addListener((unused, before, now) -> show(found));
        show(found);
    }

    @Override
    public void requestFocus() {
        measure.requestFocus();
    }

    private void change(UnaryOperator<Search> change) {
        Search next = change.apply(search);
        search = next;
        if (!next.measure().isEmpty()) {
            session.edit("Change the search", model -> PlanEdits.edited(model, plan -> plan.searching(next)));
        }
    }

    private void plan() {
        Model model = session.model();
        planning.ask(
                model,
                job -> BestValues.usual(model)
                        .orElseGet(() -> new Search(
                                List.of(),
                                OwnMeasures.cost(model)
                                        .orElse(MeasureKey.total(Measure.RESPONSE_TIME))
                                        .path(),
                                false,
                                0)));
    }

    private void adopt(Search next) {
        Model model = session.model();
        search = next;
        way.follow(List.of(false, true), search.most());
        measure.setText(MeasurePaths.parse(search.measure(), model)
                .map(key -> key.titleIn(model))
                .orElse("Choose a measure"));
        spans.getChildren()
                .remove(
                        Math.min(spans.getChildren().size(), search.vary().size()),
                        spans.getChildren().size());
        for (int i = 0; i < search.vary().size(); i++) {
            int index = i;
            if (i == spans.getChildren().size()) {
                spans.getChildren()
                        .add(new SpanRow(
                                session,
                                "lever-" + i,
                                span -> change(old -> index >= old.vary().size()
                                        ? old
                                        : old.withVary(
                                                span == null
                                                        ? Lists.withoutIndexes(old.vary(), Set.of(index))
                                                        : Lists.updated(old.vary(), index, unused -> span)))));
            }
            ((SpanRow) spans.getChildren().get(i)).show(search.vary().get(i));
        }
        if (search.vary().isEmpty() || session.projector().isHiding()) {
            inquiry.withdraw();
            return;
        }
        // The varied quantities' own values play no part, so taking a mix starts no new search.
        Model basis = model.essence();
        for (Search.Span span : search.vary()) {
            Model before = basis;
            basis = Variable.ifKnown(model, span.path())
                    .map(variable -> variable.set(before, span.to()))
                    .orElse(before);
        }
        inquiry.ask(List.of(basis, next), job -> {
            try {
                return new Found(BestValues.of(next, model).run(job.request(model.solver()), true), "");
            } catch (Goal.Invalid | Variable.Unknown unfit) {
                return new Found(null, String.valueOf(unfit.getMessage()));
            }
        });
    }

    private void show(Optional<Found> next) {
        found = next;
        Optional<Optimum> best = found.map(Found::optimum);
        Optional<Front> front = best.flatMap(Optimum::front);
        message.setText(
                best.map(Optimum::message).orElse(found.map(Found::fault).orElse("")));
        grounds.setText(best.map(Optimum::grounds)
                        .orElse(
                                found.isEmpty() && search.vary().isEmpty()
                                        ? "Add the quantities that may change, such as the servers of each queue."
                                        : "")
                + front.map(each -> " Click a point to take its mix"
                                + (each.kind() == Result.Kind.EXACT ? "." : "; the points are rough estimates."))
                        .orElse(""));
        Controls.show(use, best.filter(each -> !each.values().isEmpty()).isPresent());
        chart.setVisible(front.isPresent());
        placeholder.setText(
                front.isEmpty() && Goal.valid(session.model()).isEmpty()
                        ? "With a goal, a chart here shows what a tighter or a looser one would cost."
                        : "");
        export.offerNothing();
        front.ifPresent(each -> {
            Figure figure = PlanFigures.front(best.orElseThrow(), each);
            chart.show(figure, session.theme());
            export.offerFigures(() -> List.of(figure), best.orElseThrow().message());
        });
    }

    /** An option of the front, or with −1 the best values. The search is saved too, so that its ranges stay. */
    private void use(int option) {
        Search asked = search;
        found.map(Found::optimum)
                .filter(best -> !inquiry.outdatedProperty().get() && inquiry.isFinished())
                .ifPresent(best -> {
                    List<Double> values = option < 0
                            ? best.values()
                            : best.front().orElseThrow().options().get(option).values();
                    session.edit(
                            "Use the values",
                            model -> PlanEdits.edited(
                                    best.question().set(model, values), plan -> plan.searching(asked)));
                    session.say("The model now has " + best.question().text(values) + ".");
                });
    }
}
