package queuewright.render.chart.curve;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import queuewright.solve.Regime;

/**
 * The points of a curve as they are in one regime. Where the model lacks that regime, a point is blank.
 *
 * @param regime its name, or {@link Curve#LONG_RUN}; empty if the curve does not split
 */
public record RegimeCurve(String regime, List<PlottedPoint> points) {
    /** One if no point has regimes. Else one for each regime, and where it is wanted and known, the long run between them. */
    public static List<RegimeCurve> of(List<PlottedPoint> points, boolean withLongRun) {
        List<PlottedPoint> split =
                points.stream().filter(point -> !point.regimes().isEmpty()).toList();
        if (split.isEmpty()) {
            return List.of(new RegimeCurve("", points));
        }
        Stream<RegimeCurve> regimes = Stream.of(Regime.LIGHT, Regime.CONGESTED)
                .map(name -> new RegimeCurve(
                        name,
                        points.stream().map(point -> in(name, point, split)).toList()));
        RegimeCurve longRun = new RegimeCurve(
                Curve.LONG_RUN,
                points.stream()
                        .map(point -> isWeighed(point) ? point : point.blank())
                        .toList());
        return Stream.concat(
                        regimes,
                        Stream.of(longRun)
                                .filter(unused -> withLongRun && split.stream().anyMatch(RegimeCurve::isWeighed)))
                .toList();
    }

    private static boolean isWeighed(PlottedPoint point) {
        return !point.regimes().isEmpty() && !Double.isNaN(point.jobs());
    }

    /** A point with one regime continues the branch whose number of jobs is nearer to its own, as a ratio. */
    private static PlottedPoint in(String regime, PlottedPoint point, List<PlottedPoint> split) {
        if (!point.regimes().isEmpty() || point.kind() == null) {
            return point.in(regime);
        }
        PlottedPoint nearest = split.stream()
                .min(Comparator.comparingDouble(other -> Math.abs(other.x() - point.x())))
                .orElseThrow();
        boolean congested = point.jobs() * point.jobs()
                > nearest.in(Regime.LIGHT).jobs() * nearest.in(Regime.CONGESTED).jobs();
        return congested == regime.equals(Regime.CONGESTED) ? point : point.blank();
    }
}
