package queuewright.ui.whatif;

import java.util.Optional;
import java.util.concurrent.Executor;
import javafx.animation.Animation;
import javafx.animation.PauseTransition;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;
import queuewright.chart.SweepCurves;
import queuewright.model.Model;
import queuewright.network.Compilation;
import queuewright.study.Sweep;
import queuewright.ui.session.Background;
import queuewright.ui.solving.Job;

/** Runs the plan of whatever model it is given in the background, and says when there is more to show. */
final class LiveSweep {
    /** Points are shown in batches, so a quick curve appears whole and a slow one does not flood the window. */
    private static final Duration BATCH = Duration.millis(250);

    private static final int COARSE = 5;

    private final Runnable changed;
    private final Executor planning = Background.inOrder();
    private final PauseTransition batch = new PauseTransition(BATCH);
    private final PauseTransition dimming = new PauseTransition(BATCH);
    private @Nullable Job planner;
    private @Nullable Job runner;

    private @Nullable Plan plan;
    private @Nullable SweepCurves curves;
    private @Nullable SweepCurves latest;
    private boolean outdated;
    private boolean complete;
    private String progress = "";
    private String absence = "";

    LiveSweep(Runnable changed) {
        this.changed = changed;
        dimming.setOnFinished(event -> {
            outdated = true;
            changed.run();
        });
    }

    @Nullable
    Plan plan() {
        return plan;
    }

    @Nullable
    SweepCurves curves() {
        return curves;
    }

    /** Whether the curves are those of an earlier model. */
    boolean isOutdated() {
        return outdated;
    }

    boolean isRunning() {
        return runner != null;
    }

    boolean isComplete() {
        return complete;
    }

    String progress() {
        return progress;
    }

    /** Why there are no curves. */
    String absence() {
        return absence;
    }

    void follow(Model model) {

        dimming.play();
        Optional.ofNullable(planner).ifPresent(Job::cancel);
        Job job = new Job((fraction, text) -> {});
        planner = job;
        job.start(
                planning,
                () -> {
                    Optional<Plan> next = Compilation.of(model).network() == null ? Optional.empty() : Plan.of(model);
                    job.send(() -> next.ifPresentOrElse(
                            this::adopt, () -> clear("The curves appear as soon as the model can be solved.")));
                },
                this::fail);
    }

    /** The points that there are stay, unless they are an earlier model's. */
    void stop() {
        Optional.ofNullable(planner).ifPresent(Job::cancel);

        if (outdated || dimming.getStatus() == Animation.Status.RUNNING) {
            curves = null;
            complete = false;
            absence = "Stopped.";
        }
        halt();
        dimming.stop();
        changed.run();
    }

    void clear(String reason) {
        halt();
        dimming.stop();
        plan = null;
        curves = null;
        absence = reason;
        changed.run();
    }

    private void fail(String cause) {
        clear("The curves could not be found: " + cause);
    }

    private void halt() {
        Optional.ofNullable(runner).ifPresent(Job::cancel);
        runner = null;
        batch.stop();
    }

    private void adopt(Plan next) {
        boolean known = plan != null && next.sweepsLike(plan) && (complete || isRunning());
        plan = next;
        Sweep sweep = next.sweep();
        if (sweep == null) {
            clear(next.fault());
            plan = next;
            return;
        }
        if (!known) {
            // While a slider is dragged no sweep may get to its end, so the coarse curve of the last one is shown.
            if (isRunning() && latest != null && latest.size() >= COARSE) {
                show(latest);
            }
            halt();
            run(sweep);
        }
        if (known && curves != null && curves.equals(latest)) {
            show(curves);
        } else if (known || curves == null) {
            changed.run();
        }
    }

    private void run(Sweep sweep) {
        SweepCurves growing = SweepCurves.whole(sweep);
        Job job = new Job((fraction, text) -> {
            progress = text;
            batch.play();
        });
        runner = job;
        latest = growing;
        dimming.play();
        complete = false;
        progress = "";
        absence = "Solving…";
        batch.setOnFinished(event -> show(growing));
        job.start(
                Background::run,
                () -> {
                    sweep.run(job.request(sweep.model().solver()), Sweep.Order.COARSE_TO_FINE, growing::add);
                    job.send(() -> {
                        halt();
                        complete = true;
                        show(growing);
                    });
                },
                this::fail);
    }

    private void show(SweepCurves current) {
        dimming.stop();
        outdated = false;
        curves = current;
        changed.run();
    }
}
