package queuewright.ui.whatif;

import java.util.Map;
import java.util.Optional;
import javafx.scene.control.Button;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import org.jspecify.annotations.Nullable;
import queuewright.edit.Variable;
import queuewright.model.Model;
import queuewright.render.chart.SweepCurves;
import queuewright.study.ClockTimes;
import queuewright.study.Outcome;
import queuewright.study.schedule.TimeCourse;
import queuewright.ui.field.Controls;
import queuewright.ui.field.Draft;
import queuewright.ui.kit.study.SweepPlan;
import queuewright.ui.kit.study.TypedValues;
import queuewright.ui.session.Moment;
import queuewright.ui.session.Session;

/** The time whose results the whole window shows. They are taken from the curves, so that moving it costs nothing. */
final class TimeCursor extends HBox {
    private final Session session;
    private final Runnable moved;
    private final Draft draft;
    private final Button whole = Controls.tool(
            Controls.button("×", () -> move(Double.NaN), "link"),
            "whole-run",
            "Remove the time cursor",
            "Shows the results of the whole run again.");
    /** NaN if there is no cursor. */
    private double wanted = Double.NaN;

    private double time = Double.NaN;

    TimeCursor(Session session, Runnable moved) {
        this.session = session;
        this.moved = moved;
        TextField field = Controls.tool(
                Controls.styled(new TextField(), "medium"),
                "moment",
                "Time cursor",
                "The drawing shows the results at this time. Type one, or drag across a chart.");
        field.setPromptText("all the time");
        draft = new Draft(
                field,
                session,
                text -> move(text.isBlank() ? Double.NaN : TypedValues.of(session, text, Variable.TIME)));
        getStyleClass().add("row");
        getChildren().addAll(Controls.caption("show"), field, whole);
    }

    void move(double to) {
        wanted = to;
        moved.run();
    }

    /** For when no curves follow the model. The other tabs are of the whole run. */
    void remove() {
        wanted = Double.NaN;
        session.pickMoment(null, false);
    }

    /** The time of the point that is shown; NaN if there is none. */
    double time() {
        return time;
    }

    void follow(@Nullable SweepPlan plan, @Nullable SweepCurves curves, boolean outdated) {
        boolean overTime = plan != null && plan.isOverTime();
        Controls.show(this, overTime);
        if (plan != null && !overTime) {
            wanted = Double.NaN;
        }
        Model model = session.model();
        Optional<TimeCourse> course = Optional.ofNullable(curves)
                .filter(any -> overTime && !Double.isNaN(wanted))
                .map(known -> known.course(model));
        Map.Entry<Double, Outcome.Solved> point =
                course.flatMap(known -> known.nearest(wanted)).orElse(null);
        if (point == null && course.isPresent() && plan != null && plan.second() != null && !outdated) {
            wanted = Double.NaN;
            session.say("The drawing can show a moment only if one of the curves has the model's own "
                    + plan.second().title() + ".");
        }
        time = point == null ? Double.NaN : point.getKey();
        String clock = point == null ? "" : ClockTimes.text(time, model);
        draft.show(clock);
        Controls.show(whole, point != null);
        session.pickMoment(
                point == null
                        ? null
                        : new Moment(
                                clock,
                                point.getValue().network(),
                                point.getValue().result()),
                outdated);
    }
}
