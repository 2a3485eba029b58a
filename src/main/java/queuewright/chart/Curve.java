package queuewright.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import queuewright.solve.Measure;

/**
 * One line of a chart.
 *
 * @param color its index among the theme's series
 * @param points in the order of x
 * @param knee the x at which the bound has its corner, or NaN
 */
public record Curve(String label, int color, Measure measure, List<Sample> points, double knee) {
    /**
     * The curve at one x.
     *
     * @param y NaN where there is no value, which is drawn as a gap
     * @param bound the optimistic asymptote, or NaN
     * @param remark how the value was found, or why there is none
     */
    public record Sample(double x, double y, double halfWidth, double bound, String remark) {
        public boolean isGap() {
            return Double.isNaN(y);
        }
    }

    public Curve {
        points = List.copyOf(points);
    }

    /** The stretches between gaps. */
    List<List<Sample>> runs() {
        return runs(points, Sample::y);
    }

    /** The bound's stretches. They pass through the knee, which a line between the points beside it would cut off. */
    List<List<Sample>> boundRuns() {
        List<Sample> all = new ArrayList<>(points);
        for (int i = 1; i < points.size(); i++) {
            Sample left = points.get(i - 1);
            Sample right = points.get(i);
            if (left.x() < knee && knee < right.x()) {
                // Throughput's bound is level after the knee, and response time's before it.
                all.add(
                        i,
                        new Sample(
                                knee, Double.NaN, 0, measure == Measure.THROUGHPUT ? right.bound() : left.bound(), ""));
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
