package queuewright.chart;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import queuewright.solve.Regime;

/**
 * The points of a curve as they are in one regime. Where the model lacks that regime, a point is blank.
 *
 * @param regime its name, or {@link Curve#LONG_RUN}; empty if the curve does not split
 */
record Branch(String regime, List<SweepPoint> points) {
    /** One if no point has regimes. Else one for each regime, and where it is wanted and known, the long run between them. */
    static List<Branch> of(List<SweepPoint> points, boolean withLongRun) {
        List<SweepPoint> split =
                points.stream().filter(point -> !point.regimes().isEmpty()).toList();
        if (split.isEmpty()) {
            return List.of(new Branch("", points));
        }
        Stream<Branch> regimes = Stream.of(Regime.LIGHT, Regime.CONGESTED)
                .map(name -> new Branch(
                        name,
                        points.stream().map(point -> in(name, point, split)).toList()));
        Branch longRun = new Branch(
                Curve.LONG_RUN,
                points.stream()
                        .map(point -> isWeighed(point) ? point : point.blank())
                        .toList());
        return Stream.concat(
                        regimes,
                        Stream.of(longRun)
                                .filter(unused -> withLongRun && split.stream().anyMatch(Branch::isWeighed)))
                .toList();
    }

    private static boolean isWeighed(SweepPoint point) {
        return !point.regimes().isEmpty() && !Double.isNaN(point.jobs());
    }

    /** A point with one regime continues the branch whose number of jobs is nearer to its own, as a ratio. */
    private static SweepPoint in(String regime, SweepPoint point, List<SweepPoint> split) {
        if (!point.regimes().isEmpty() || point.kind() == null) {
            return point.in(regime);
        }
        SweepPoint nearest = split.stream()
                .min(Comparator.comparingDouble(other -> Math.abs(other.x() - point.x())))
                .orElseThrow();
        boolean congested = point.jobs() * point.jobs()
                > nearest.in(Regime.LIGHT).jobs() * nearest.in(Regime.CONGESTED).jobs();
        return congested == regime.equals(Regime.CONGESTED) ? point : point.blank();
    }
}
