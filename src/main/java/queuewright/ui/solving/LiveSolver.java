package queuewright.ui.solving;

import javafx.animation.PauseTransition;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;
import queuewright.model.Model;
import queuewright.network.Network;
import queuewright.network.compile.Compilation;
import queuewright.solve.Refusal;
import queuewright.solve.Result;
import queuewright.solve.auto.Solving;
import queuewright.study.OwnMeasures;
import queuewright.study.seek.GoalCheck;
import queuewright.ui.session.Background;
import queuewright.ui.session.BackgroundTask;
import queuewright.ui.session.ModelDiagnosis;
import queuewright.ui.session.Refresh;
import queuewright.ui.session.Session;
import queuewright.ui.session.SolvedModel;

/** Solves the session's model in the background after every edit, and publishes the diagnosis and the answer. */
public final class LiveSolver {
    /** Most models are solved within this time, and their results then change without a flicker. */
    private static final Duration UNTIL_DIMMED = Duration.millis(90);

    private static final Duration UNTIL_DROPPED = Duration.seconds(4);

    /** What the solver is doing. */
    public enum Phase {
        IDLE,
        SOLVING,
        STOPPED,
        FAILED
    }

    /** {@code fraction} is NaN if it is not known; after a failure, {@code text} is its cause. */
    public record Activity(Phase phase, double fraction, String text) {
        static Activity of(Phase phase, String text) {
            return new Activity(phase, Double.NaN, text);
        }
    }

    private final Session session;
    private final ObjectProperty<Activity> activity = new SimpleObjectProperty<>(Activity.of(Phase.IDLE, ""));
    private final PauseTransition dim = new PauseTransition(UNTIL_DIMMED);
    private final PauseTransition drop = new PauseTransition(UNTIL_DROPPED);
    private final Refresh follow = new Refresh(this::follow);
    private @Nullable Model solved;
    private BackgroundTask job = new BackgroundTask();
    private @Nullable SolvedModel latest;
    private boolean behind;

    public LiveSolver(Session session) {
        this.session = session;
        dim.setOnFinished(event -> {
            session.outdate();
            drop.playFromStart();
        });
        drop.setOnFinished(event -> publish(null));
        session.loadsProperty().addListener((unused, before, now) -> restart());
        follow.after(session.modelProperty());
    }

    public ReadOnlyObjectProperty<Activity> activityProperty() {
        return activity;
    }

    /** A first answer to the current model stays; one to an earlier model goes. */
    public void stop() {
        if (activity.get().phase() == Phase.SOLVING) {
            job.cancel();
            publish(behind || latest == null ? null : latest.stopped());
            activity.set(Activity.of(Phase.STOPPED, ""));
        }
    }

    public void restart() {
        job.cancel();
        solved = null;
        follow.request();
    }

    private void follow() {
        Model model = session.model();
        Model essence = model.essence();
        if (essence.equals(solved)) {
            return;
        }
        solved = essence;
        job.cancel();
        if (!behind) {
            behind = true;
            dim.playFromStart();
        }
        activity.set(Activity.of(Phase.SOLVING, ""));
        BackgroundTask started = new BackgroundTask((fraction, text) -> {
            if (activity.get().phase() == Phase.SOLVING) {
                activity.set(new Activity(Phase.SOLVING, fraction, text));
            }
        });
        job = started;
        started.start(
                Background::run, () -> solve(model, started), cause -> finish(null, Activity.of(Phase.FAILED, cause)));
    }

    private void solve(Model model, BackgroundTask run) {
        Compilation compilation = Compilation.of(model);
        run.send(() -> session.diagnosisProperty().set(new ModelDiagnosis(model, compilation, null)));
        Network network = compilation.network();
        Activity idle = Activity.of(Phase.IDLE, "");
        if (network == null) {
            run.send(() -> finish(null, idle));
            return;
        }
        run.checkCancelled();
        try {
            Result result = Solving.solveInStages(
                    network,
                    GoalCheck.asking(run.request(model.solver()), model),
                    first -> run.send(
                            () -> publish(new SolvedModel(network, OwnMeasures.addedTo(first, model), true, ""))));
            run.send(() -> finish(new SolvedModel(network, OwnMeasures.addedTo(result, model), false, ""), idle));
        } catch (Refusal refusal) {
            run.send(() -> {
                session.diagnosisProperty().set(new ModelDiagnosis(model, compilation, refusal));
                finish(null, idle);
            });
        }
    }

    private void finish(@Nullable SolvedModel answer, Activity outcome) {
        publish(answer);
        activity.set(outcome);
    }

    private void publish(@Nullable SolvedModel answer) {
        dim.stop();
        drop.stop();
        behind = false;
        latest = answer;
        session.publish(answer);
    }
}
