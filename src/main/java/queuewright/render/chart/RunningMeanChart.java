package queuewright.render.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import queuewright.model.units.TimeUnit;
import queuewright.render.chart.curve.Curve;
import queuewright.render.chart.curve.Figure;
import queuewright.solve.Result;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.study.NiceNumbers;

/** Builds the figure of a simulation's running mean against simulated time, with the solved value that it should converge to. */
public final class RunningMeanChart {
    private static final int SOLVED_COLOR = 1;

    private RunningMeanChart() {}

    /** The values are NaN where there is none yet. */
    public static Figure figure(
            String title, MeasureKey key, TimeUnit unit, double[] times, double[] values, @Nullable Result solved) {
        List<Curve.Sample> points = IntStream.range(0, times.length)
                .filter(i -> !Double.isNaN(values[i]))
                .mapToObj(i -> new Curve.Sample(times[i], values[i], 0, Double.NaN, times[i], "Simulation", ""))
                .toList();
        Optional<Curve.Sample> latest = points.stream().reduce((earlier, later) -> later);
        double goal = solved == null ? Double.NaN : solved.value(key);
        DisplayUnit units = DisplayUnit.of(
                key.measure(),
                unit,
                Double.isNaN(goal) ? latest.map(Curve.Sample::y).orElse(0.0) : goal);
        // The axis grows in steps, so that the curve is seen to move and not the ticks.
        double end = latest.map(point -> NiceNumbers.step(1.1 * point.x())).orElse(1.0);
        List<Figure.Mark> marks = new ArrayList<>();
        latest.ifPresent(point -> marks.add(new Figure.Mark(point.x(), point.y(), units.text(point.y(), 0), 0)));
        if (solved != null && !Double.isNaN(goal)) {
            String text = units.text(goal, solved.halfWidth(key));
            marks.add(new Figure.Mark(end, goal, solved.kind().word() + " " + text, SOLVED_COLOR));
        }
        Curve curve = new Curve(title, 0, key.measure(), points);
        return DisplayUnit.of(Measure.RESPONSE_TIME, unit, end)
                .across(Figure.of(units.after(title), units.factor(), "", List.of(curve)), "Simulated time")
                .withFrom(0)
                .withTo(end)
                .withRules(
                        Double.isNaN(goal) ? List.of() : List.of(new Figure.Mark(Double.NaN, goal, "", SOLVED_COLOR)))
                .withCurrent(marks);
    }
}
