package queuewright.render.chart.curve;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import queuewright.model.Plot;
import queuewright.model.Readout;
import queuewright.model.words.Numbers;

/**
 * All that a chart of curves shows, as data. In a heat map each curve is a row.
 *
 * @param scale takes the curves' values to the unit in the title
 * @param varied what the points' {@code at} are values of
 * @param variedScale takes those to the unit in {@code varied}, as {@code levelScale} does for the levels
 * @param parametric x is a measure, so that a curve may turn back on itself
 * @param levelTitle what the curves' levels are values of
 * @param landmarks the knee, or saturation; drawn with the bounds
 * @param current the model as it stands, a mark per curve; in a heat map, y is the level
 * @param rules lines across the chart: level where x is NaN, upright where y is; with both, a ring
 * @param clock null unless x is the time
 * @param measured points that are drawn as dots. Against a quantity, the chart is shaded beyond them
 */
@RecordBuilder
public record Figure(
        String title,
        double scale,
        String xTitle,
        double from,
        double to,
        String varied,
        double variedScale,
        boolean parametric,
        String levelTitle,
        double levelScale,
        Plot.Style style,
        List<Curve> curves,
        boolean bounded,
        List<Mark> landmarks,
        List<Mark> current,
        List<Mark> rules,
        List<Mark> measured,
        View view,
        @Nullable ClockFace clock)
        implements FigureBuilder.With {
    /** A labelled place, in the curves' own unit. */
    public record Mark(double x, double y, String label, int color) {}

    /** Plain curves with no marks. */
    public static Figure of(String title, double scale, String xTitle, List<Curve> curves) {
        DoubleSummaryStatistics xs = curves.stream()
                .flatMap(curve -> curve.points().stream())
                .mapToDouble(Curve.Sample::x)
                .filter(Double::isFinite)
                .summaryStatistics();
        boolean none = xs.getCount() == 0;
        return new Figure(
                title,
                scale,
                xTitle,
                none ? 0 : xs.getMin(),
                none ? 1 : xs.getMax(),
                xTitle,
                1,
                false,
                "",
                1,
                Plot.Style.LINES,
                curves,
                false,
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                View.WHOLE,
                null);
    }

    /** Takes x to the unit in its title. */
    public double xScale() {
        return parametric ? 1 : variedScale;
    }

    /** The curves as they are drawn: in a stack, each lies on those before it. */
    public List<Curve> drawn() {
        if (style != Plot.Style.STACKED) {
            return curves;
        }
        Map<Double, Double> heights = new HashMap<>();
        List<Curve> stacked = new ArrayList<>();
        for (Curve curve : curves) {
            List<Curve.Sample> raised = new ArrayList<>();
            for (Curve.Sample point : curve.points()) {
                raised.add(point.withY(heights.merge(point.at(), point.y(), Double::sum))
                        .withHalfWidth(0));
            }
            stacked.add(curve.pinned() ? curve : curve.withPoints(raised));
        }
        return stacked;
    }

    /** What the curves are at one point, a line each. Where they do not share an x, only its own curve is told. */
    public String describe(Curve own, Curve.Sample nearest) {
        boolean alone = parametric() || style == Plot.Style.HEAT_MAP;
        Set<String> lines = new LinkedHashSet<>(List.of(varied + ": "
                + (clock != null && clock.ofDay()
                        ? clock.text(nearest.at())
                        : Numbers.brief(nearest.at() * variedScale))));
        if (alone && curves.size() > 1) {
            lines.add(own.label());
        }
        if (parametric()) {
            lines.add(xTitle + ": " + Readout.number(nearest.x()));
        }
        Set<String> remarks = new LinkedHashSet<>();
        for (Curve curve : curves) {
            if (!alone || curve.label().equals(own.label())) {
                curve.points().stream()
                        .filter(point -> point.at() == nearest.at())
                        .forEach(point -> {
                            if (!point.isGap()) {
                                lines.add((alone || curves.size() == 1 ? title : curve.label()) + ": "
                                        + Readout.number(point.y() * scale, point.halfWidth() * scale));
                            }
                            remarks.add(point.remark());
                        });
            }
        }
        remarks.stream().filter(remark -> !remark.isEmpty()).limit(2).forEach(lines::add);
        return String.join("\n", lines);
    }

    /** The {@link #rows()} of all, under the header of the first. */
    public static List<List<String>> rows(List<Figure> figures) {
        return IntStream.range(0, figures.size())
                .boxed()
                .flatMap(i -> figures.get(i).rows().stream().skip(i == 0 ? 0 : 1))
                .toList();
    }

    /** A header, then a row per point, in the units of the titles. A gap has no value, and its reason as the remark. */
    public List<List<String>> rows() {
        List<List<String>> rows = new ArrayList<>(
                List.of(List.of("chart", "curve", varied, "x", "value", "halfWidth", "bound", "remark")));
        String chart = title + " against " + xTitle;
        for (Curve curve : curves) {
            for (Curve.Sample point : curve.points()) {
                if (point.isGap() && !point.isFailure()) {
                    continue;
                }
                rows.add(List.of(
                        chart,
                        curve.label(),
                        cell(point.at() * variedScale),
                        cell(point.x() * xScale()),
                        cell(point.y() * scale),
                        point.halfWidth() > 0 ? cell(point.halfWidth() * scale) : "",
                        cell(point.bound() * scale),
                        point.remark()));
            }
        }
        return rows;
    }

    private static String cell(double value) {
        return Double.isFinite(value) ? Numbers.rounded(value, 15) : "";
    }
}
