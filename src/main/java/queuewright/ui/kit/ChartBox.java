package queuewright.ui.kit;

import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import javafx.scene.layout.Pane;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.fx.ChartCanvas;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.ui.RectangleEdge;
import org.jspecify.annotations.Nullable;
import queuewright.ui.field.TypeSize;

/** Shows a JFreeChart at whatever size the layout gives it. */
public final class ChartBox extends Pane {
    /** Large type gives way where it would leave the curves no room. */
    private static final double LEAST_HEIGHT = 170;

    private final ChartCanvas canvas = new ChartCanvas(null);

    private final TypeSize type = new TypeSize(this::paint);
    private @Nullable JFreeChart shown;

    public ChartBox() {
        canvas.setManaged(false);
        canvas.setDomainZoomable(false);
        canvas.setRangeZoomable(false);
        canvas.setTooltipEnabled(false);
        canvas.setMouseTransparent(true);
        getChildren().addAll(canvas, type);
        setMinSize(0, 0);
        setPrefSize(300, 200);
    }

    public ChartCanvas canvas() {
        return canvas;
    }

    /** The value on the x axis at a pixel; NaN until a chart is painted. */
    public double valueAt(double x) {
        return shown == null || canvas.getRenderingInfo() == null
                ? Double.NaN
                : shown.getXYPlot()
                        .getDomainAxis()
                        .java2DToValue(
                                x, canvas.getRenderingInfo().getPlotInfo().getDataArea(), RectangleEdge.BOTTOM);
    }

    public void show(JFreeChart chart) {
        shown = chart;
        paint();
    }

    private void paint() {
        canvas.setChart(shown == null || type.factor() == 1 ? shown : magnified(shown, type.factor()));
    }

    /** It reports its data area in the canvas's own pixels, so that points are still found under the pointer. */
    private static JFreeChart magnified(JFreeChart chart, double wanted) {
        return new JFreeChart(null, null, chart.getPlot(), false) {
            @Override
            public void draw(Graphics2D graphics, Rectangle2D area, @Nullable Point2D anchor, ChartRenderingInfo info) {
                double factor = Math.max(1, Math.min(wanted, area.getHeight() / LEAST_HEIGHT));
                AffineTransform plain = graphics.getTransform();
                graphics.scale(factor, factor);
                chart.draw(
                        graphics,
                        new Rectangle2D.Double(0, 0, area.getWidth() / factor, area.getHeight() / factor),
                        null,
                        info);
                graphics.setTransform(plain);
                PlotRenderingInfo plot = info.getPlotInfo();
                plot.setDataArea(AffineTransform.getScaleInstance(factor, factor)
                        .createTransformedShape(plot.getDataArea())
                        .getBounds2D());
            }
        };
    }

    @Override
    protected void layoutChildren() {
        super.layoutChildren();
        canvas.setWidth(getWidth());
        canvas.setHeight(getHeight());
    }
}
