package queuewright.chart;

import io.soabase.recordbuilder.core.RecordBuilder;
import org.jspecify.annotations.Nullable;

/**
 * How a figure is looked at.
 *
 * @param zoom the part that is shown, in the axes' units; null for all
 */
@RecordBuilder
public record View(boolean logX, boolean logY, @Nullable Zoom zoom) implements ViewBuilder.With {
    public static final View WHOLE = new View(false, false, null);

    /** A rectangle of the plane. */
    public record Zoom(double left, double right, double bottom, double top) {}
}
