package queuewright.render.chart;

import java.awt.Paint;
import java.awt.geom.AffineTransform;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.chart.renderer.xy.XYBarRenderer;
import org.jfree.data.xy.XYIntervalSeries;
import org.jfree.data.xy.XYIntervalSeriesCollection;
import queuewright.model.words.Numbers;
import queuewright.render.style.Theme;
import queuewright.solve.Result;
import queuewright.study.Distributions;
import queuewright.study.NiceNumbers;
import queuewright.study.spread.Probability;
import queuewright.study.spread.Relation;

/** Bars for 0, 1, 2, … jobs at a center, each with its value. */
public final class DistributionChart {
    private static final int MOST_BARS = 200;

    /** A tail with less probability than this is left off: on a linear scale, and on a logarithmic one. */
    private static final double TAIL = 2e-3;

    private static final double LOG_TAIL = 1e-6;

    private record Bar(int jobs, double height, double halfWidth) {}

    private DistributionChart() {}

    public static JFreeChart of(String center, double[] probabilities, Theme theme) {
        return of(
                new Distributions.QueueLength(center, probabilities, new double[0], Result.Kind.EXACT, ""),
                DistributionView.DENSITY,
                false,
                jobs -> true,
                theme);
    }

    /** The bars that are not {@code marked} are pale. Of too many, every so many are drawn. */
    public static JFreeChart of(
            Distributions.QueueLength queue, DistributionView view, boolean log, IntPredicate marked, Theme theme) {
        double[] chances = queue.probabilities();
        int length = chances.length;
        for (double tail = 0; length > 12 && tail + chances[length - 1] < (log ? LOG_TAIL : TAIL); length--) {
            tail += chances[length - 1];
        }
        int width = (length + MOST_BARS - 1) / MOST_BARS;
        Relation relation = switch (view) {
            case DENSITY -> Relation.EQUAL;
            case CUMULATIVE -> Relation.AT_MOST;
            case TAIL -> Relation.ABOVE;
        };
        List<Bar> bars = IntStream.range(0, (length + width - 1) / width)
                .mapToObj(i -> {
                    Probability chance = Probability.of(queue, relation, i * width);
                    return new Bar(i * width, chance.value(), chance.halfWidth());
                })
                .toList();
        double[] heights = bars.stream()
                .mapToDouble(Bar::height)
                .filter(height -> height > 0)
                .toArray();
        double most = Arrays.stream(heights).max().orElse(1);
        double least = Math.max(1e-12 * most, Arrays.stream(heights).min().orElse(1) / 3);
        ChartStyle style = new ChartStyle(theme);
        // The values need room over the highest bar.
        ValueAxis up = log
                ? style.logAxis(null, least, Math.min(9, most * Math.pow(most / least, 0.22)), 1)
                : style.axis(null, 0, 1.19 * most, NiceNumbers.step(most / 5));
        double floor = log ? least : 0;
        XYIntervalSeries series = new XYIntervalSeries(queue.center());
        for (Bar bar : bars) {
            double top = Math.max(floor, bar.height);
            series.add(bar.jobs, bar.jobs - 0.4 * width, bar.jobs + 0.4 * width, top, floor, top);
        }
        XYIntervalSeriesCollection data = new XYIntervalSeriesCollection();
        data.addSeries(series);
        XYBarRenderer renderer = new XYBarRenderer() {
            @Override
            public Paint getItemPaint(int row, int item) {
                return Theme.translucent(theme.accent(), marked.test(bars.get(item).jobs) ? 1 : 0.35);
            }
        };
        renderer.setUseYInterval(true);
        renderer.setBarPainter(new StandardXYBarPainter());
        renderer.setShadowVisible(false);
        Values values = new Values(bars, floor, theme);
        XYPlot plot = Overlay.plot(values, theme);
        plot.setDomainAxis(style.axis(
                "Jobs n at " + queue.center(),
                -0.6 * width,
                length - 1 + 0.6 * width,
                Math.max(1, NiceNumbers.step(length / 12.0))));
        plot.setRangeAxis(up);
        plot.setDataset(data);
        plot.setRenderer(renderer);
        return style.chart("Queue length, P(N " + relation.sign() + " n)", plot, values.margin());
    }

    /** A whisker for each interval, and the values: level where they fit, else upright, and over thin bars only some. */
    private record Values(List<Bar> bars, double floor, Theme theme) implements Overlay {
        private static final double UPRIGHT_PITCH = 11;

        @Override
        public double margin() {
            return 16;
        }

        @Override
        public void paint(OverlayCanvas sheet) {
            double pitch = sheet.area.getWidth() / bars.size();
            boolean level =
                    bars.stream().allMatch(bar -> OverlayCanvas.width(text(bar), OverlayCanvas.PLAIN) + 3 < pitch);
            int stride = level ? 1 : (int) Math.max(1, NiceNumbers.step(UPRIGHT_PITCH / pitch));
            for (int i = 0; i < bars.size(); i++) {
                Bar bar = bars.get(i);
                double x = sheet.x(bar.jobs);
                double top = sheet.y(Math.max(floor, bar.height + bar.halfWidth));
                if (bar.halfWidth > 0) {
                    double bottom = sheet.y(Math.max(floor, bar.height - bar.halfWidth));
                    sheet.line(x, bottom, x, Math.max(top, sheet.area.getMinY()), ChartStyle.HAIRLINE, theme.text());
                }
                double length = OverlayCanvas.width(text(bar), OverlayCanvas.PLAIN);
                if (level) {
                    sheet.write(text(bar), OverlayCanvas.PLAIN, theme.text(), x - length / 2, top - 8);
                } else if (i % stride == 0) {
                    AffineTransform plain = sheet.graphics.getTransform();
                    sheet.graphics.translate(x, Math.max(top - 3, sheet.area.getMinY() + length - 12));
                    sheet.graphics.rotate(-Math.PI / 2);
                    sheet.write(text(bar), OverlayCanvas.PLAIN, theme.text(), 0, 0);
                    sheet.graphics.setTransform(plain);
                }
            }
        }

        /** Three places, or two digits of a small value; fewer where the interval leaves fewer known. */
        private static String text(Bar bar) {
            int known = bar.halfWidth > 0 && bar.height > 0
                    ? (int) Math.max(1, 1 + Math.round(Math.log10(bar.height / bar.halfWidth)))
                    : 3;
            return Numbers.rounded(bar.height, Math.min(known, bar.height < 0.1 ? 2 : 3));
        }
    }
}
