package queuewright.render.chart.curve;

import org.jspecify.annotations.Nullable;
import queuewright.edit.Variable;
import queuewright.model.Model;
import queuewright.model.units.TimeUnit;
import queuewright.study.ClockTimes;

/** How a chart whose x axis is the time writes it. */
public record ClockFace(TimeUnit unit, boolean ofDay) {
    /** Null unless the variable is the time. */
    public static @Nullable ClockFace of(Variable variable, Model model) {
        return variable.equals(Variable.TIME) ? new ClockFace(model.timeUnit(), ClockTimes.isDay(model)) : null;
    }

    public String text(double time) {
        return ClockTimes.text(time, unit, ofDay);
    }
}
