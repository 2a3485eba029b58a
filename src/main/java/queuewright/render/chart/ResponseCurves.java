package queuewright.render.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.model.Model;
import queuewright.model.Readout;
import queuewright.model.units.TimeUnit;
import queuewright.model.words.Numbers;
import queuewright.render.chart.curve.Curve;
import queuewright.render.chart.curve.Figure;
import queuewright.solve.measure.Measure;
import queuewright.study.Distributions;

/** The distribution of response times as a figure: the time within which each share of the jobs responds. */
public final class ResponseCurves {
    /** The percentiles that are marked and listed. */
    public static final List<Double> USUAL = List.of(50.0, 90.0, 95.0, 99.0);

    private ResponseCurves() {}

    /** Time runs upwards, so that a percentile's confidence interval is an ordinary band. */
    public static Figure figure(List<Distributions.ResponseTime> responses, Model model) {
        List<Curve> curves = new ArrayList<>();
        for (Distributions.ResponseTime each : responses) {
            List<Curve.Sample> points = IntStream.range(0, each.levels().length)
                    .mapToObj(i -> sample(each, i))
                    .toList();
            curves.add(
                    new Curve(each.chain(), Math.max(0, model.indexOfClass(each.chain())), Measure.PERCENTILE, points));
        }
        DisplayUnit units = DisplayUnit.of(Measure.PERCENTILE, model.timeUnit(), Axes.top(curves));
        List<Figure.Mark> marks = curves.stream()
                .flatMap(curve -> curve.points().stream()
                        .filter(point -> USUAL.contains(point.x()) && !point.isGap())
                        .map(point -> new Figure.Mark(
                                point.x(),
                                point.y(),
                                curves.size() > 1 ? "" : Numbers.brief(point.x()) + "%",
                                curve.color())))
                .toList();
        return Figure.of(units.after("Response time"), units.factor(), "Jobs that respond within it (%)", curves)
                .withFrom(0)
                .withTo(100)
                .withRules(marks);
    }

    /** The usual percentiles and those that the model asks for, a row each, with a column per class. */
    public static List<List<String>> percentiles(List<Distributions.ResponseTime> responses, Model model) {
        Set<Double> levels = new TreeSet<>(USUAL);
        levels.addAll(model.solver().percentiles());
        List<List<String>> rows = new ArrayList<>();
        rows.add(Stream.concat(Stream.of("Percentile"), responses.stream().map(Distributions.ResponseTime::chain))
                .toList());
        TimeUnit shown = Readout.of(model)
                .unitFor(responses.stream()
                        .flatMapToDouble(each -> IntStream.range(0, each.levels().length)
                                .filter(i -> levels.contains(each.levels()[i]))
                                .mapToDouble(i -> each.times()[i])));
        for (double level : levels) {
            List<String> row = new ArrayList<>(List.of(Numbers.brief(level) + "%"));
            for (Distributions.ResponseTime each : responses) {
                int index = Arrays.binarySearch(each.levels(), level);
                row.add(
                        index < 0 || Double.isNaN(each.times()[index])
                                ? ""
                                : Readout.of(model)
                                        .time(
                                                each.times()[index],
                                                sample(each, index).halfWidth(),
                                                shown));
            }
            rows.add(row);
        }
        return rows;
    }

    private static Curve.Sample sample(Distributions.ResponseTime response, int index) {
        double level = response.levels()[index];
        double halfWidth = index < response.halfWidths().length && response.halfWidths()[index] > 0
                ? response.halfWidths()[index]
                : 0;
        return new Curve.Sample(
                level,
                response.times()[index],
                halfWidth,
                Double.NaN,
                level,
                response.method(),
                response.method() + ".");
    }
}
