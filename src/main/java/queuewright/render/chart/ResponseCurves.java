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
import queuewright.render.chart.curve.View;
import queuewright.solve.measure.Measure;
import queuewright.study.Distributions;
import queuewright.study.spread.Probability;
import queuewright.study.spread.ResponseSpread;

/** The distribution of response times as a figure, and as a table of percentiles. */
public final class ResponseCurves {
    /** The percentiles that are listed. */
    public static final List<Double> USUAL = List.of(50.0, 90.0, 95.0, 99.0);

    private ResponseCurves() {}

    /** Over the round times that are {@code drawn}, with an upright line at the one that is {@code asked} about. */
    public static Figure figure(
            List<Distributions.ResponseTime> responses,
            List<Double> drawn,
            DistributionView view,
            boolean log,
            double asked,
            Model model) {
        double end = drawn.isEmpty() ? 1 : drawn.get(drawn.size() - 1);
        List<Curve> curves = new ArrayList<>();
        List<Figure.Mark> marks = new ArrayList<>(List.of(new Figure.Mark(asked, Double.NaN, "", PlanMarks.INK)));
        for (Distributions.ResponseTime each : responses) {
            int color = Math.max(0, model.indexOfClass(each.chain()));
            List<Curve.Sample> points = view == DistributionView.DENSITY
                    ? density(each, drawn)
                    : cumulative(each, view == DistributionView.TAIL, end);
            curves.add(new Curve(
                    each.chain(),
                    color,
                    view == DistributionView.DENSITY ? Measure.THROUGHPUT : Measure.WITHIN,
                    points));
            points.stream()
                    .filter(point -> point.x() == asked && view != DistributionView.DENSITY)
                    .forEach(point -> marks.add(new Figure.Mark(asked, point.y(), "", color)));
        }

        DisplayUnit unit = DisplayUnit.of(Measure.RESPONSE_TIME, model.timeUnit(), end);
        String title = switch (view) {
            case DENSITY -> "Response time, density (1/" + unit.symbol() + ")";
            case CUMULATIVE -> "Response time, P(R ≤ t)";
            case TAIL -> "Response time, P(R > t)";
        };
        return unit.across(
                        Figure.of(title, view == DistributionView.DENSITY ? 1 / unit.factor() : 1, "", curves),
                        "Time t")
                .withFrom(0)
                .withTo(end)
                .withRules(marks)
                .withView(View.WHOLE.withLogY(log));
    }

    private static List<Curve.Sample> cumulative(Distributions.ResponseTime response, boolean above, double end) {
        ResponseSpread spread = new ResponseSpread(response);
        return response.shares().stream()
                .filter(share -> share.time() <= end)
                .flatMap(share -> spread.chance(above, share.time()).stream()
                        .map(chance -> point(share.time(), chance.value(), chance.halfWidth(), response, "")))
                .toList();
    }

    /** The share in each stretch between the round times, over its length. */
    private static List<Curve.Sample> density(Distributions.ResponseTime response, List<Double> round) {
        List<Curve.Sample> points = new ArrayList<>();
        Distributions.Share last = new Distributions.Share(0, 0, 0);
        for (Distributions.Share share : response.shares()) {
            if (round.contains(share.time())) {
                double length = share.time() - last.time();
                double part = share.done() - last.done();
                points.add(point(
                        last.time() + length / 2,
                        part < Probability.LEAST_OF_TIMES / 10 ? 0 : part / length,
                        0,
                        response,
                        " The mean over a short stretch."));
                last = share;
            }
        }
        return points;
    }

    private static Curve.Sample point(
            double time, double value, double halfWidth, Distributions.ResponseTime response, String remark) {
        return new Curve.Sample(
                time, value, halfWidth, Double.NaN, time, response.method(), response.method() + "." + remark);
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
                                                index < each.halfWidths().length ? each.halfWidths()[index] : 0,
                                                shown));
            }
            rows.add(row);
        }
        return rows;
    }
}
