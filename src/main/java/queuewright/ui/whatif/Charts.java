package queuewright.ui.whatif;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import javafx.scene.layout.HBox;
import org.jspecify.annotations.Nullable;
import queuewright.model.Plot;
import queuewright.render.chart.curve.Figure;
import queuewright.solve.measure.MeasureKey;
import queuewright.study.MeasurePaths;
import queuewright.ui.kit.FigureView;
import queuewright.ui.kit.study.SweepPlan;
import queuewright.ui.session.Background;
import queuewright.ui.session.Session;

/** The row of charts. Their figures are worked out in the background, so that the JavaFX thread only paints. */
final class Charts extends HBox {
    private final Session session;
    private final Executor worker = Background.inOrder();
    private final Consumer<Shown> listener;
    private final DoubleConsumer timePicked;
    private final List<FigureView> views = new ArrayList<>();
    private @Nullable Callable<Shown> waiting;
    private boolean busy;

    /** What is on show. */
    record Shown(List<Figure> figures, List<MeasureKey> keys, String summary, String whyNoBounds) {
        static final Shown NOTHING = new Shown(List.of(), List.of(), "", "");
    }

    Charts(Session session, Consumer<Shown> listener, DoubleConsumer timePicked) {
        this.timePicked = timePicked;
        this.session = session;
        this.listener = listener;
    }

    /** With their zoom and axes. */
    List<Figure> lookedAt() {
        return views.stream()
                .limit(getChildren().size())
                .flatMap(view -> view.figure().stream())
                .toList();
    }

    /** Only the latest of the requests that come while one is being worked on is kept. */
    void request(Callable<Shown> work, Supplier<Optional<SweepPlan>> plan) {
        waiting = work;
        if (!busy) {
            busy = true;
            waiting = null;
            Consumer<Shown> done = shown -> {
                busy = false;
                Optional.ofNullable(waiting).ifPresent(next -> request(next, plan));
                show(shown, plan);
            };
            Background.run(
                    worker,
                    work,
                    done,
                    failure -> done.accept(new Shown(
                            List.of(), List.of(), "The charts could not be drawn: " + Background.cause(failure), "")));
        }
    }

    private void show(Shown shown, Supplier<Optional<SweepPlan>> plan) {
        int count = shown.figures().size();
        while (views.size() < count) {
            views.add(new FigureView());
        }
        if (getChildren().size() != count) {
            getChildren().setAll(views.subList(0, count));
        }
        for (int i = 0; i < count; i++) {
            int index = i;
            FigureView view = views.get(i);
            Figure figure = shown.figures().get(i);
            figure.curves().stream()
                    .findFirst()
                    .ifPresent(curve -> view.setId("chart-" + curve.measure().key()));
            plan.get()
                    .filter(now -> index < now.plots().size())
                    .flatMap(now -> MeasurePaths.parse(now.plots().get(index).measure(), session.model()))
                    .ifPresent(view::explain);
            view.setMenu(() -> plan.get()
                    .filter(now -> index < now.plots().size())
                    .map(now -> new PlotMenu(session, now, shown.keys(), index, view).items())
                    .orElse(List.of()));
            view.setOnPicked(pick -> plan.get()
                    .ifPresent(now -> PickedPoint.show(
                            session,
                            now,
                            pick.sample().at(),
                            pick.curve().pinned() ? Double.NaN : pick.curve().level())));
            view.setOnScrubbed(figure.clock() == null || figure.style() == Plot.Style.HEAT_MAP ? null : timePicked);
            view.show(figure, session.theme());
        }
        listener.accept(shown);
    }
}
