package queuewright.render.chart;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jfree.chart.axis.ValueAxis;
import org.jspecify.annotations.Nullable;
import queuewright.model.Plot;
import queuewright.render.chart.curve.ClockFace;
import queuewright.render.chart.curve.Curve;
import queuewright.render.chart.curve.Figure;
import queuewright.render.chart.curve.View;
import queuewright.solve.measure.Measure;
import queuewright.study.NiceNumbers;

/** Chooses the ranges and ticks of a figure's axes. */
record Axes(Figure figure, ChartStyle style) {
    /** Less than this is rounding. */
    private static final double LEAST_BELOW_ZERO = 1e-4;

    /** The largest value worth showing. A curve that shoots up at saturation leaves the chart, or it would flatten the rest. */
    static double top(List<Curve> curves) {
        double top = 0;
        for (Curve curve : curves) {
            double[] values = curve.points().stream()
                    .filter(point -> !point.isGap())
                    .mapToDouble(point -> point.y() + point.halfWidth())
                    .sorted()
                    .toArray();
            if (values.length > 0) {
                double usual = values[values.length * 3 / 4];
                double most = values[values.length - 1];
                top = Math.max(
                        top,
                        usual > 0 && curve.points().stream().anyMatch(Curve.Sample::isFailure)
                                ? Math.min(most, 4 * usual)
                                : most);
            }
        }
        return top;
    }

    ValueAxis across() {
        View.Zoom zoom = figure.view().zoom();
        double[] xs = samples()
                .mapToDouble(Curve.Sample::x)
                .filter(Double::isFinite)
                .sorted()
                .distinct()
                .toArray();
        double least = Arrays.stream(xs).filter(x -> x > 0).min().orElse(0);
        boolean log = figure.view().logX() && least > 0;
        boolean whole = Arrays.stream(xs).allMatch(x -> x == Math.rint(x));
        ClockFace clock = figure.clock();
        if (clock != null && clock.ofDay() && !log && figure.to() > figure.from()) {
            return style.dayAxis(
                    figure.xTitle(),
                    zoom == null ? figure.from() : zoom.left(),
                    zoom == null ? figure.to() : zoom.right(),
                    clock);
        }
        if (zoom != null) {
            return between(figure.xTitle(), figure.xScale(), zoom.left(), zoom.right(), log, whole);
        }
        if (figure.style() == Plot.Style.HEAT_MAP && xs.length > 0) {
            double[] edges = HeatMap.edges(xs, log);
            return between(figure.xTitle(), figure.xScale(), edges[0], edges[xs.length], log, whole);
        }
        if (log) {
            return style.logAxis(figure.xTitle(), least, figure.to(), figure.xScale());
        }
        double span = figure.to() > figure.from() ? figure.to() - figure.from() : Math.max(1, Math.abs(figure.to()));
        double from = figure.from() > 0 && figure.from() <= 0.12 * span ? 0 : figure.from();
        return between(
                figure.xTitle(),
                figure.xScale(),
                from,
                figure.from() + (figure.parametric() ? 1.03 : 1) * span,
                false,
                whole);
    }

    ValueAxis up() {
        View.Zoom zoom = figure.view().zoom();
        if (figure.style() == Plot.Style.HEAT_MAP) {
            double[] levels = figure.curves().stream()
                    .mapToDouble(Curve::level)
                    .sorted()
                    .distinct()
                    .toArray();
            double[] edges = HeatMap.edges(levels.length == 0 ? new double[] {0} : levels, false);
            return between(
                    figure.levelTitle(),
                    figure.levelScale(),
                    zoom == null ? edges[0] : zoom.bottom(),
                    zoom == null ? edges[edges.length - 1] : zoom.top(),
                    false,
                    Arrays.stream(levels).allMatch(level -> level == Math.rint(level)));
        }
        DoubleSummaryStatistics positive = figure.drawn().stream()
                .flatMapToDouble(Curve::values)
                .filter(y -> y > 0)
                .map(y -> y * figure.scale())
                .summaryStatistics();
        boolean log = figure.view().logY() && positive.getCount() > 0;
        if (zoom != null) {
            return between(null, 1, zoom.bottom(), zoom.top(), log, false);
        }
        if (log) {
            return style.logAxis(
                    null, Math.max(positive.getMin() / 1.2, positive.getMax() * 1e-12), positive.getMax() * 1.2, 1);
        }
        double highest = figure.scale() * highest();
        double lowest = figure.scale()
                * samples()
                        .filter(point -> figure.clock() == null ? point.y() <= 0 : point.y() < 0)
                        .mapToDouble(point -> point.y() - point.halfWidth())
                        .min()
                        .orElse(0);
        if (lowest < -LEAST_BELOW_ZERO) {
            // Only errors lie below zero.
            double step = NiceNumbers.step((Math.max(0, highest) - lowest) / 6);
            return style.axis(
                    null,
                    step * Math.floor(lowest / step),
                    step * (Math.floor(Math.max(0, highest) / step) + 1.02),
                    step);
        }
        boolean fraction =
                figure.curves().stream().allMatch(curve -> curve.measure().unit() == Measure.Unit.FRACTION);
        return style.valueAxis(
                fraction && figure.style() == Plot.Style.LINES
                        ? Math.min(figure.scale(), 1.04 * highest)
                        : 1.04 * highest);
    }

    private ValueAxis between(
            @Nullable String title, double scale, double from, double to, boolean log, boolean whole) {
        double step = NiceNumbers.step(scale * (to - from) / 7);
        return log && from > 0
                ? style.logAxis(title, from, to, scale)
                : style.axis(title, from, to, whole && scale * (to - from) >= 2 ? Math.max(1, step) : step, scale);
    }

    private Stream<Curve.Sample> samples() {
        return figure.curves().stream().flatMap(curve -> curve.points().stream());
    }

    private double highest() {
        double top = top(figure.drawn());
        DoubleStream bounds = samples()
                .mapToDouble(Curve.Sample::bound)
                .filter(bound -> figure.bounded() && bound <= 2 * top)
                .map(bound -> 1.08 * bound);
        DoubleStream marks = Stream.concat(
                        Stream.concat(figure.current().stream(), figure.measured().stream())
                                .filter(mark -> mark.x() >= figure.from() && mark.x() <= figure.to()),
                        figure.rules().stream().filter(rule -> rule.y() <= 2 * top))
                .mapToDouble(Figure.Mark::y)
                .filter(Double::isFinite);
        return Math.max(top, DoubleStream.concat(bounds, marks).max().orElse(0));
    }
}
