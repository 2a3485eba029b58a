package queuewright.chart;

import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;
import queuewright.model.Theme;

/** Builds the chart of a {@link Figure}: curves with their confidence bands, over dashed bounds. */
public final class CurveChart {
    /** With this few points, each is shown, since the lines between them mean little. */
    private static final int FEW_POINTS = 12;

    private CurveChart() {}

    public static JFreeChart of(Figure figure, Theme theme) {
        ChartStyle style = new ChartStyle(theme);
        CurveLabels labels = new CurveLabels(figure, theme);
        XYPlot plot = new XYPlot() {
            // The outline comes last and is not clipped, so labels can stand in the margin.
            @Override
            public void drawOutline(Graphics2D graphics, Rectangle2D area) {
                labels.paint(graphics, area, this);
            }
        };
        double span = figure.to() > figure.from() ? figure.to() - figure.from() : Math.max(1, Math.abs(figure.to()));
        double from = figure.from() > 0 && figure.from() <= 0.12 * span ? 0 : figure.from();
        double step = Nice.step(span / 7);
        boolean whole = figure.curves().stream()
                .flatMap(curve -> curve.points().stream())
                .allMatch(point -> point.x() == Math.rint(point.x()));
        plot.setDomainAxis(
                style.axis(figure.xTitle(), from, figure.from() + span, whole && span >= 2 ? Math.max(1, step) : step));
        plot.setRangeAxis(style.valueAxis(1.04 * figure.scale() * highest(figure)));
        addCurves(plot, figure, theme);
        if (figure.bounded()) {
            addBounds(plot, figure, theme);
        }
        return style.chart(figure.title(), plot, labels.margin());
    }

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
                        top, usual > 0 && values.length < curve.points().size() ? Math.min(most, 4 * usual) : most);
            }
        }
        return top;
    }

    private static double highest(Figure figure) {
        double top = top(figure.curves());
        DoubleStream bounds = figure.curves().stream()
                .flatMap(curve -> curve.points().stream())
                .mapToDouble(Curve.Sample::bound)
                .filter(bound -> figure.bounded() && bound <= 2 * top)
                .map(bound -> 1.08 * bound);
        DoubleStream current =
                figure.current().stream().mapToDouble(Figure.Mark::y).filter(Double::isFinite);
        return Math.max(top, DoubleStream.concat(bounds, current).max().orElse(0));
    }

    private static void addCurves(XYPlot plot, Figure figure, Theme theme) {
        YIntervalSeriesCollection data = new YIntervalSeriesCollection();
        DeviationRenderer renderer = new DeviationRenderer(true, false);
        renderer.setAlpha(1);
        renderer.setDefaultCreateEntities(false);
        double scale = figure.scale();
        for (Curve curve : figure.curves()) {
            for (List<Curve.Sample> run : curve.runs()) {
                int index = data.getSeriesCount();
                YIntervalSeries series = new YIntervalSeries(index);
                run.forEach(point -> series.add(
                        point.x(),
                        scale * point.y(),
                        scale * (point.y() - point.halfWidth()),
                        scale * (point.y() + point.halfWidth())));
                data.addSeries(series);
                renderer.setSeriesPaint(index, theme.series(curve.color()));
                renderer.setSeriesFillPaint(index, ChartStyle.faded(theme.series(curve.color()), 0.22));
                renderer.setSeriesStroke(index, ChartStyle.LINE);
                renderer.setSeriesShape(index, new Ellipse2D.Double(-1.8, -1.8, 3.6, 3.6));
                renderer.setSeriesShapesVisible(
                        index, run.size() == 1 || curve.points().size() <= FEW_POINTS);
            }
        }
        plot.setDataset(0, data);
        plot.setRenderer(0, renderer);
    }

    private static void addBounds(XYPlot plot, Figure figure, Theme theme) {
        Map<List<List<Double>>, Integer> colors = new LinkedHashMap<>();
        for (Curve curve : figure.curves()) {
            for (List<Curve.Sample> run : curve.boundRuns()) {
                colors.putIfAbsent(
                        run.stream()
                                .map(point -> List.of(point.x(), point.bound()))
                                .toList(),
                        curve.color());
            }
        }
        boolean several = Set.copyOf(colors.values()).size() > 1;
        XYSeriesCollection data = new XYSeriesCollection();
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
        renderer.setDrawSeriesLineAsPath(true);
        renderer.setDefaultCreateEntities(false);
        colors.forEach((line, color) -> {
            int index = data.getSeriesCount();
            XYSeries series = new XYSeries(index);
            line.forEach(point -> series.add(point.get(0).doubleValue(), figure.scale() * point.get(1)));
            data.addSeries(series);
            renderer.setSeriesPaint(index, several ? theme.series(color) : theme.mutedText());
            renderer.setSeriesStroke(index, ChartStyle.DASHED);
        });
        plot.setDataset(1, data);
        plot.setRenderer(1, renderer);
    }
}
