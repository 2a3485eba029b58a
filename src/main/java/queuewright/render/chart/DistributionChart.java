package queuewright.render.chart;

import java.util.Arrays;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYLineAnnotation;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.chart.renderer.xy.XYBarRenderer;
import org.jfree.data.xy.XYIntervalSeries;
import org.jfree.data.xy.XYIntervalSeriesCollection;
import queuewright.render.style.Theme;
import queuewright.study.NiceNumbers;

/** Bars for the probabilities of 0, 1, 2, … jobs at a center. */
public final class DistributionChart {
    private static final int MOST_BARS = 200;

    /** A tail with less probability than this is left off. */
    private static final double TAIL = 1e-4;

    private DistributionChart() {}

    public static JFreeChart of(String center, double[] probabilities, Theme theme) {
        return of(center, probabilities, new double[0], theme);
    }

    /** Half-widths, if there are any, are drawn as whiskers on bars that stand for one length each. */
    public static JFreeChart of(String center, double[] probabilities, double[] halfWidths, Theme theme) {
        int length = probabilities.length;
        for (double tail = 0; length > 4 && tail + probabilities[length - 1] < TAIL; length--) {
            tail += probabilities[length - 1];
        }
        int width = (length + MOST_BARS - 1) / MOST_BARS;
        XYIntervalSeries bars = new XYIntervalSeries(center);
        double most = 0;
        for (int n = 0; n < length; n += width) {
            double height = Arrays.stream(probabilities, n, Math.min(length, n + width))
                    .average()
                    .orElse(0);
            bars.add(n, n - 0.4, n + width - 0.6, height, height, height);
            most = Math.max(most, height);
        }
        XYIntervalSeriesCollection data = new XYIntervalSeriesCollection();
        data.addSeries(bars);
        XYBarRenderer renderer = new XYBarRenderer();
        renderer.setBarPainter(new StandardXYBarPainter());
        renderer.setShadowVisible(false);
        renderer.setSeriesPaint(0, theme.accent());
        ChartStyle style = new ChartStyle(theme);
        XYPlot plot = new XYPlot(
                data,
                style.axis("Jobs at " + center, -0.6, length - 0.4, Math.max(1, NiceNumbers.step(length / 8.0))),
                style.valueAxis(most),
                renderer);
        for (int n = 0; width == 1 && n < Math.min(length, halfWidths.length); n++) {
            if (halfWidths[n] > 0) {
                plot.addAnnotation(new XYLineAnnotation(
                        n,
                        Math.max(0, probabilities[n] - halfWidths[n]),
                        n,
                        probabilities[n] + halfWidths[n],
                        ChartStyle.HAIRLINE,
                        theme.text()));
            }
        }
        return style.chart("Queue length (probability)", plot, 16);
    }
}
