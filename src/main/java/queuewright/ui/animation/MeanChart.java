package queuewright.ui.animation;

import java.util.List;
import javafx.animation.Animation;
import javafx.animation.PauseTransition;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Label;
import javafx.scene.control.MenuItem;
import javafx.scene.layout.StackPane;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;
import queuewright.model.Model;
import queuewright.render.chart.RunningMeanChart;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.teach.animation.EventBatch;
import queuewright.ui.field.Controls;
import queuewright.ui.kit.FigureView;
import queuewright.ui.kit.MeasureMenus;
import queuewright.ui.session.Refresh;
import queuewright.ui.session.Session;
import queuewright.ui.session.SolvedModel;

/** One measure's running mean, redrawn a few times a second at most. Its title is the menu of measures. */
final class MeanChart extends StackPane {
    private final Session session;
    private final FigureView view = new FigureView();
    private final Label curtain = Controls.paragraph("The running mean is hidden with the results.", "muted");
    private final PauseTransition rest = new PauseTransition(Duration.millis(200));
    private @Nullable EventBatch beat;
    private @Nullable MeasureKey chosen;
    private boolean due;

    MeanChart(Session session, ObservableValue<Boolean> shown) {
        this.session = session;
        view.setId("running-mean");
        view.setMenu(this::menu);
        setMinSize(0, 0);
        getChildren().addAll(view, curtain);
        curtain.visibleProperty().bind(session.projector().hidingProperty());
        rest.setOnFinished(event -> {
            if (due) {
                redraw();
            }
        });
        session.projector().hidingProperty().addListener((unused, before, now) -> redraw());
        new Refresh(this::redraw)
                .onlyWhile(shown)
                .after(session.answerProperty(), session.outdatedProperty(), session.themeProperty());
    }

    void show(@Nullable EventBatch next) {
        beat = next;
        due = true;
        if (rest.getStatus() != Animation.Status.RUNNING) {
            redraw();
        }
    }

    private List<MenuItem> menu() {
        return beat == null
                ? List.of()
                : MeasureMenus.measures(beat.means().keys(), session.model(), false, this::choose);
    }

    private void choose(MeasureKey key) {
        chosen = key;
        redraw();
    }

    private MeasureKey key(EventBatch now) {
        List<MeasureKey> keys = now.means().keys();
        return chosen != null && keys.contains(chosen)
                ? chosen
                : keys.stream()
                        .filter(key -> key.measure() == Measure.RESPONSE_TIME)
                        .findFirst()
                        .orElseThrow();
    }

    private void redraw() {
        due = false;
        EventBatch now = beat;
        view.setVisible(now != null && !session.projector().isHiding());
        if (now == null || !view.isVisible()) {
            return;
        }
        Model model = now.after().network().model();
        SolvedModel answer = session.currentAnswer();
        MeasureKey key = key(now);
        view.show(
                RunningMeanChart.figure(
                        key.titleIn(model) + ", mean so far",
                        key,
                        model.timeUnit(),
                        now.means().times(),
                        now.means().values(key),
                        answer == null ? null : answer.result()),
                session.theme());
        rest.playFromStart();
    }
}
