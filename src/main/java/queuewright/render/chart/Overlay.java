package queuewright.render.chart;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import org.jfree.chart.plot.XYPlot;
import queuewright.render.style.Theme;

/** Custom painting over a chart's plot, and in the margin at its right. */
interface Overlay {
    double margin();

    void paint(OverlayCanvas sheet);

    static XYPlot plot(Overlay overlay, Theme theme) {
        return new XYPlot() {
            // The outline comes last and is not clipped, so labels can stand in the margin.
            @Override
            public void drawOutline(Graphics2D graphics, Rectangle2D area) {
                overlay.paint(new OverlayCanvas(graphics, area, this, theme));
            }
        };
    }
}
