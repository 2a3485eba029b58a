package queuewright.chart;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import queuewright.model.Numbers;
import queuewright.model.Readout;

/**
 * All that a chart of curves shows, as data.
 *
 * @param scale takes the curves' values to the unit in the title
 * @param landmarks the knee, or saturation; drawn with the bounds
 * @param current the model as it stands, a mark per curve
 */
@RecordBuilder
public record Figure(
        String title,
        double scale,
        String xTitle,
        double from,
        double to,
        List<Curve> curves,
        boolean bounded,
        List<Mark> landmarks,
        List<Mark> current)
        implements FigureBuilder.With {
    /** A labelled place, in the curves' own unit. */
    public record Mark(double x, double y, String label, int color) {}

    /** What the curves are at the computed x that is nearest to this one, a line each; empty if there is none. */
    public Optional<Map.Entry<Double, String>> readAt(double x) {
        return curves.stream()
                .flatMap(curve -> curve.points().stream())
                .min(Comparator.comparingDouble(point -> Math.abs(point.x() - x)))
                .map(nearest -> Map.entry(nearest.x(), describe(nearest)));
    }

    private String describe(Curve.Sample nearest) {
        Set<String> lines = new LinkedHashSet<>(List.of(xTitle + ": " + Numbers.brief(nearest.x())));
        Set<String> remarks = new LinkedHashSet<>();
        for (Curve curve : curves) {
            curve.points().stream().filter(point -> point.x() == nearest.x()).forEach(point -> {
                if (!point.isGap()) {
                    lines.add((curves.size() == 1 ? title : curve.label()) + ": "
                            + Readout.number(point.y() * scale, point.halfWidth() * scale));
                }
                remarks.add(point.remark());
            });
        }
        lines.addAll(remarks);
        return String.join("\n", lines);
    }
}
