package queuewright.ui;

import javafx.animation.AnimationTimer;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import queuewright.ui.canvas.CanvasPane;
import queuewright.ui.session.Background;
import queuewright.ui.solving.LiveSolver;

/** Tells when a new window shows its drawing with the results, so that what matters less can wait until then. */
final class FirstFrame extends AnimationTimer {
    /** A slow model is waited for no longer than this many frames. */
    private static final int MOST_FRAMES = 15;

    private final CanvasPane canvas;
    private final LiveSolver solver;
    private final BooleanProperty shown = new SimpleBooleanProperty();
    private int frames;

    FirstFrame(CanvasPane canvas, LiveSolver solver) {
        this.canvas = canvas;
        this.solver = solver;
    }

    ObservableValue<Boolean> shownProperty() {
        return shown;
    }

    @Override
    public void handle(long now) {
        boolean done = canvas.isPainted() && solver.activityProperty().get().phase() != LiveSolver.Phase.SOLVING;
        if (++frames >= MOST_FRAMES || (done && frames > 1)) {
            stop();
            Background.later(() -> shown.set(true));
        }
    }
}
