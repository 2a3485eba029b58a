package queuewright.render.chart.curve;

import java.awt.geom.Rectangle2D;
import java.util.Comparator;
import java.util.Optional;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;
import queuewright.model.Plot;

/** The data point of a figure that is nearest to the pointer, with its position in pixels. */
public record Pick(Curve curve, Curve.Sample sample, double x, double y) {
    /** The nearest along x and then along y, as a crosshair reads; where x is a measure, the nearest of all. */
    public static Optional<Pick> at(Figure figure, XYPlot plot, Rectangle2D area, double x, double y) {
        double weight = figure.parametric() ? 1 : 1e-4;
        return figure.drawn().stream()
                .flatMap(curve -> curve.points().stream()
                        .filter(sample -> !sample.isGap() || sample.isFailure())
                        .map(sample -> new Pick(
                                curve,
                                sample,
                                plot.getDomainAxis().valueToJava2D(sample.x(), area, RectangleEdge.BOTTOM),
                                plot.getRangeAxis()
                                        .valueToJava2D(
                                                figure.style() == Plot.Style.HEAT_MAP
                                                        ? curve.level()
                                                        : sample.y() * figure.scale(),
                                                area,
                                                RectangleEdge.LEFT))))
                .filter(pick -> pick.x >= area.getMinX() - 1 && pick.x <= area.getMaxX() + 1)
                .min(Comparator.comparingDouble(pick -> Math.hypot(
                        pick.x - x, Math.sqrt(weight) * ((Double.isFinite(pick.y) ? pick.y : area.getMaxY()) - y))));
    }
}
