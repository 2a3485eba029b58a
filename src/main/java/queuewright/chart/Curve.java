package queuewright.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * One line of a chart.
 *
 * @param color its index among the theme's series
 * @param points in the order of x
 */
public record Curve(String label, int color, List<Sample> points) {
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

    /** The stretches in which {@code value} is a number. */
    List<List<Sample>> runs(ToDoubleFunction<Sample> value) {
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
