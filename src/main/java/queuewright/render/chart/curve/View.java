package queuewright.render.chart.curve;

import io.soabase.recordbuilder.core.RecordBuilder;
import org.jspecify.annotations.Nullable;

/**
 * The user's view of a figure: linear or logarithmic axes, and the zoom.
 *
 * @param zoom the part that is shown, in the axes' units; null for all
 */
@RecordBuilder
public record View(boolean logX, boolean logY, @Nullable Zoom zoom) implements ViewBuilder.With {
    public static final View WHOLE = new View(false, false, null);

    /** A rectangle of the plane. */
    public record Zoom(double left, double right, double bottom, double top) {}
}
