package queuewright.render.chart.curve;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import queuewright.solve.measure.Measure;

/**
 * One line of a chart.
 *
 * @param color its index among the theme's series
 * @param pinned whether it is an earlier model's, kept for comparison
 * @param level the second quantity's value along it, or NaN
 * @param points in the order of the varied quantity
 * @param knee the x at which the bound has its corner, or NaN
 * @param regime the name of the one whose branch this is, or {@link #LONG_RUN}; empty if the model has only one
 */
@RecordBuilder
public record Curve(
        String label,
        int color,
        boolean pinned,
        double level,
        Measure measure,
        List<Sample> points,
        double knee,
        String regime)
        implements CurveBuilder.With {
    public static final String LONG_RUN = "long run";
    /**
     * The curve at one point.
     *
     * @param y NaN where there is no value, which is drawn as a gap
     * @param bound the optimistic asymptote, or NaN
     * @param at the varied quantity's value, which is x unless that is a measure too
     * @param method the title of the one that found it; empty at a gap
     * @param remark how the value was found, or why there is none
     */
    @RecordBuilder
    public record Sample(double x, double y, double halfWidth, double bound, double at, String method, String remark)
            implements CurveSampleBuilder.With {
        public boolean isGap() {
            return Double.isNaN(y);
        }

        /** A gap with a reason, unlike one where a branch has ended. */
        public boolean isFailure() {
            return isGap() && !remark.isEmpty();
        }
    }

    public Curve {
        points = List.copyOf(points);
    }

    /** One that is not pinned, and has no level, knee or regime. */
    public Curve(String label, int color, Measure measure, List<Sample> points) {
        this(label, color, false, Double.NaN, measure, points, Double.NaN, "");
    }

    public DoubleStream values() {
        return points.stream().mapToDouble(Sample::y).filter(Double::isFinite);
    }

    /** The stretches between gaps. */
    public List<List<Sample>> runs() {
        return runs(points, Sample::y);
    }

    /** The bound's stretches. They pass through the knee, which a line between the points beside it would cut off. */
    public List<List<Sample>> boundRuns() {
        List<Sample> all = new ArrayList<>(points);
        for (int i = 1; i < points.size(); i++) {
            Sample left = points.get(i - 1);
            Sample right = points.get(i);
            if (left.x() < knee && knee < right.x()) {
                // Throughput's bound is level after the knee, and response time's before it.
                all.add(i, (measure == Measure.THROUGHPUT ? right : left).withX(knee));
            }
        }
        return runs(all, Sample::bound);
    }

    private static List<List<Sample>> runs(List<Sample> points, ToDoubleFunction<Sample> value) {
        List<List<Sample>> runs = new ArrayList<>();
        int start = 0;
        for (int i = 0; i <= points.size(); i++) {
            if (i == points.size() || !Double.isFinite(value.applyAsDouble(points.get(i)))) {
                if (i > start) {
                    runs.add(points.subList(start, i));
                }
                start = i + 1;
            }
        }
        return runs;
    }
}
