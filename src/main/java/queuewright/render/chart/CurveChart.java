package queuewright.render.chart;

import java.awt.Color;
import java.awt.Stroke;
import java.awt.geom.Ellipse2D;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;
import queuewright.model.Plot;
import queuewright.render.chart.curve.Curve;
import queuewright.render.chart.curve.Figure;
import queuewright.render.style.Theme;
import queuewright.solve.Regime;

/** Builds the chart of a {@link Figure}: curves with their confidence bands over dashed bounds, a stack, or a heat map. */
public final class CurveChart {
    /** With this few points, each is shown, since the lines between them mean little. */
    private static final int FEW_POINTS = 12;

    private CurveChart() {}

    public static List<JFreeChart> of(List<Figure> figures, Theme theme) {
        return figures.stream().map(figure -> of(figure, theme)).toList();
    }

    public static JFreeChart of(Figure figure, Theme theme) {
        ChartStyle style = new ChartStyle(theme);
        Overlay overlay =
                figure.style() == Plot.Style.HEAT_MAP ? new HeatMap(figure, theme) : new CurveLabels(figure, theme);
        XYPlot plot = Overlay.plot(overlay, theme);
        Axes axes = new Axes(figure, style);
        plot.setDomainAxis(axes.across());
        plot.setRangeAxis(axes.up());
        if (figure.style() != Plot.Style.HEAT_MAP) {
            addCurves(plot, figure, theme);
            if (figure.bounded()) {
                addBounds(plot, figure, theme);
            }
        }
        return style.chart(figure.title(), plot, overlay.margin());
    }

    private static void addCurves(XYPlot plot, Figure figure, Theme theme) {
        boolean stacked = figure.style() == Plot.Style.STACKED;
        YIntervalSeriesCollection data = new YIntervalSeriesCollection();
        DeviationRenderer renderer = new DeviationRenderer(true, false);
        renderer.setAlpha(1);
        renderer.setDefaultCreateEntities(false);
        // A logarithmic axis has no place for zero, so what is too low is put just under the chart.
        double floor =
                plot.getRangeAxis() instanceof LogAxis axis ? axis.getLowerBound() / 2 : Double.NEGATIVE_INFINITY;
        DoubleUnaryOperator up = y -> Math.max(floor, figure.scale() * y);
        Map<Double, Double> below = new HashMap<>();
        for (Curve curve : figure.drawn()) {
            Color color = theme.series(curve.color());
            for (List<Curve.Sample> run : curve.runs()) {
                int index = data.getSeriesCount();
                YIntervalSeries series = new YIntervalSeries(index, false, true);
                for (Curve.Sample point : run) {
                    double low = stacked && !curve.pinned()
                            ? Objects.requireNonNullElse(below.put(point.at(), point.y()), 0.0)
                            : point.y() - point.halfWidth();
                    if (fits(plot.getDomainAxis(), point.x())) {
                        series.add(
                                point.x(),
                                up.applyAsDouble(point.y()),
                                up.applyAsDouble(low),
                                up.applyAsDouble(point.y() + point.halfWidth()));
                    }
                }
                data.addSeries(series);
                renderer.setSeriesPaint(index, curve.pinned() ? Theme.translucent(color, 0.75) : color);
                renderer.setSeriesFillPaint(index, Theme.translucent(color, stacked ? 0.4 : 0.22));
                renderer.setSeriesStroke(index, stroke(curve, stacked));
                renderer.setSeriesShape(index, new Ellipse2D.Double(-1.8, -1.8, 3.6, 3.6));
                renderer.setSeriesShapesVisible(
                        index, run.size() == 1 || curve.points().size() <= FEW_POINTS);
            }
        }
        renderer.setDrawSeriesLineAsPath(true);

        plot.setDataset(0, data);
        plot.setRenderer(0, renderer);
    }

    private static Stroke stroke(Curve curve, boolean stacked) {
        if (curve.pinned()) {
            return ChartStyle.DOTTED;
        }
        return switch (curve.regime()) {
            case Regime.CONGESTED -> ChartStyle.BROKEN;
            case Curve.LONG_RUN -> ChartStyle.HAIRLINE;
            default -> stacked ? ChartStyle.HAIRLINE : ChartStyle.LINE;
        };
    }

    private static void addBounds(XYPlot plot, Figure figure, Theme theme) {
        Map<List<List<Double>>, Integer> colors = new LinkedHashMap<>();
        for (Curve curve : figure.curves()) {
            for (List<Curve.Sample> run : curve.boundRuns()) {
                colors.putIfAbsent(
                        run.stream()
                                .filter(point -> fits(plot.getDomainAxis(), point.x())
                                        && fits(plot.getRangeAxis(), point.bound()))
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

    private static boolean fits(ValueAxis axis, double value) {
        return value > 0 || !(axis instanceof LogAxis);
    }
}
