package queuewright.render.chart.curve;

import java.awt.geom.Rectangle2D;
import java.util.Comparator;
import java.util.Optional;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;
import queuewright.model.Plot;

/** The data point of a figure that is nearest to the pointer, with its position in pixels. */
public record Pick(Curve curve, Curve.Sample sample, double x, double y) {
    /** In pixels. */
    private static final double REACH = 12;

    /** The nearest along x and then along y, as a crosshair reads; where x is a measure, the nearest of all. */
    public static Optional<Pick> at(Figure figure, XYPlot plot, Rectangle2D area, double x, double y) {
        return nearest(figure, plot, area, x, y, figure.parametric() ? 1 : 1e-4);
    }

    /** The point that a click here is on, or in a heat map the cell. Empty space and points without a value are none. */
    public static Optional<Pick> under(Figure figure, XYPlot plot, Rectangle2D area, double x, double y) {
        return nearest(figure, plot, area, x, y, 1)
                .filter(pick -> !pick.sample.isGap()
                        && (figure.style() == Plot.Style.HEAT_MAP
                                ? area.contains(x, y)
                                : Math.hypot(pick.x - x, pick.y - y) <= REACH));
    }

    private static Optional<Pick> nearest(
            Figure figure, XYPlot plot, Rectangle2D area, double x, double y, double weight) {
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
