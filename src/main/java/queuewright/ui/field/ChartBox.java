package queuewright.ui.field;

import javafx.scene.layout.Pane;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.fx.ChartCanvas;

/** A JFreeChart that fills whatever room it is given. */
public final class ChartBox extends Pane {
    private final ChartCanvas canvas = new ChartCanvas(null);

    public ChartBox() {
        canvas.setManaged(false);
        canvas.setDomainZoomable(false);
        canvas.setRangeZoomable(false);
        canvas.setTooltipEnabled(false);
        canvas.setMouseTransparent(true);
        getChildren().add(canvas);
        setMinSize(0, 0);
        setPrefSize(300, 200);
    }

    public ChartCanvas canvas() {
        return canvas;
    }

    public void show(JFreeChart chart) {
        canvas.setChart(chart);
    }

    @Override
    protected void layoutChildren() {
        super.layoutChildren();
        canvas.setWidth(getWidth());
        canvas.setHeight(getHeight());
    }
}
