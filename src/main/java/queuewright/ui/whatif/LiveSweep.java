package queuewright.ui.whatif;

import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import queuewright.model.Model;
import queuewright.network.compile.Compilation;
import queuewright.render.chart.SweepCurves;
import queuewright.study.Sweep;
import queuewright.ui.kit.BackgroundQuery;
import queuewright.ui.kit.study.SweepPlan;

/** Keeps the What-if curves in step with the model: it plans the sweep, and runs it unless the last one serves. */
final class LiveSweep {
    private static final int COARSE = 5;

    private final Runnable changed;
    private final BackgroundQuery<Optional<SweepPlan>> planning =
            new BackgroundQuery<>(found -> found.ifPresent(this::adopt));
    private final BackgroundQuery<SweepCurves> solving = new BackgroundQuery<>(this::show);
    private @Nullable SweepPlan plan;
    private @Nullable SweepCurves curves;

    private String absence = "";

    /** {@code changed} is told when there is something else to show. */
    LiveSweep(Runnable changed) {
        this.changed = changed;
        Consumer<String> fail = cause -> clear("The curves could not be found: " + cause);
        planning.oneAtATime().onFailure(fail);
        solving.onFailure(fail).outdatedWhile(planning.outdatedProperty());
        solving.outdatedProperty().addListener((unused, before, now) -> changed.run());
        solving.runningProperty().addListener((unused, before, now) -> {
            if (solving.isStopped()) {
                changed.run();
            }
        });
    }

    @Nullable
    SweepPlan plan() {
        return plan;
    }

    /** None once it is certain that they will stay an earlier model's. */
    @Nullable
    SweepCurves curves() {
        return solving.isStopped() && solving.outdatedProperty().get() ? null : curves;
    }

    /** The work on the points: its progress, and whether the curves are an earlier model's. */
    BackgroundQuery<SweepCurves> solving() {
        return solving;
    }

    /** Why there are no curves. */
    String absence() {
        return solving.isStopped() ? "Stopped." : solving.isFinished() ? absence : "Solving…";
    }

    void follow(Model model) {
        planning.ask(model, job -> Compilation.of(model).network() == null ? Optional.empty() : SweepPlan.of(model));
    }

    /** The points that there are stay, unless they are an earlier model's. */
    void stop() {
        solving.stop();
        planning.withdraw();
    }

    void clear(String reason) {
        planning.withdraw();
        solving.withdraw();
        plan = null;
        absence = reason;
    }

    private void adopt(Optional<SweepPlan> found) {
        SweepPlan next = found.orElse(null);
        Sweep sweep = next == null ? null : next.sweep();
        if (next == null || sweep == null) {
            clear(next == null ? "The curves appear as soon as the model can be solved." : next.fault());
        } else if (plan != null && next.sweepsLike(plan)) {
            solving.resume();
        } else {
            // While a slider is dragged no sweep may get to its end, so the coarse curve of the last one is shown.
            solving.showPartialIf(partial -> partial.size() >= COARSE);
            run(next, sweep);
        }
        plan = next;
        if (curves() == null || solving.isFinished()) {
            changed.run();
        }
    }

    private void run(SweepPlan next, Sweep sweep) {
        solving.ask(next, (job, soFar) -> {
            SweepCurves points = SweepCurves.whole(sweep);

            sweep.run(job.request(sweep.model().solver()), Sweep.Order.COARSE_TO_FINE, point -> {
                points.add(point);
                soFar.accept(points);
            });
            return points;
        });
    }

    private void show(Optional<SweepCurves> found) {
        curves = found.orElse(null);
        changed.run();
    }
}
