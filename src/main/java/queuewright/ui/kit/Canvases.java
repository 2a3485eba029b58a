package queuewright.ui.kit;

import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.util.function.Consumer;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import org.jfree.fx.FXGraphics2D;

/** Lets the painters, which draw on a {@link Graphics2D}, paint a JavaFX canvas. */
public final class Canvases {
    private Canvases() {}

    public static void paint(Canvas canvas, Rectangle pixels, Consumer<Graphics2D> painter) {
        GraphicsContext context = canvas.getGraphicsContext2D();
        // Clearing all of a canvas, unclipped, also drops the commands that JavaFX has not rendered yet.
        context.clearRect(pixels.x, pixels.y, pixels.width, pixels.height);
        context.save();
        if (pixels.width < canvas.getWidth() || pixels.height < canvas.getHeight()) {
            context.beginPath();
            context.rect(pixels.x, pixels.y, pixels.width, pixels.height);
            context.clip();
        }
        FXGraphics2D graphics = new FXGraphics2D(context);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);

        try {
            painter.accept(graphics);
        } finally {
            context.restore();
        }
    }
}
