package queuewright.ui.canvas.board;

import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.util.List;
import java.util.function.Consumer;
import javafx.animation.AnimationTimer;
import javafx.scene.canvas.Canvas;
import javafx.scene.layout.Pane;
import queuewright.render.diagram.Diagram;
import queuewright.ui.kit.Canvases;

/** The drawing's two JavaFX canvases: the model, repainted only where it has changed, and an overlay for selection, gestures and jobs. */
public final class Surface extends Pane {
    /** Routing that takes longer goes on in the next frame, so that a large model never freezes the window. */
    private static final long ROUTING_NANOS = 25_000_000;

    private final Canvas drawing = new Canvas();
    private final Canvas overlay = new Canvas();
    private final Consumer<Surface> frame;
    private boolean wanted;
    private final AnimationTimer timer = new AnimationTimer() {
        @Override
        public void handle(long now) {
            wanted = false;
            frame.accept(Surface.this);
            if (!wanted) {
                stop();
            }
        }
    };

    /** {@code frame} is called in the pulse after each {@link #wake}. */
    public Surface(Consumer<Surface> frame) {
        this.frame = frame;
        for (Canvas canvas : List.of(drawing, overlay)) {
            canvas.widthProperty().bind(widthProperty());
            canvas.heightProperty().bind(heightProperty());
            canvas.setManaged(false);
            canvas.setMouseTransparent(true);
            getChildren().add(canvas);
        }
    }

    public void wake() {
        wanted = true;
        timer.start();
    }

    public boolean isPainted() {
        return !wanted;
    }

    /** If some arcs are left without their routes, another frame follows. */
    public void route(Diagram diagram) {
        long end = System.nanoTime() + ROUTING_NANOS;
        if (!diagram.settle(() -> System.nanoTime() - end < 0)) {
            wake();
        }
    }

    public void paint(DrawingView board, Consumer<Graphics2D> passing) {
        Rectangle stale = board.takeStale();
        if (!stale.isEmpty()) {
            Canvases.paint(drawing, stale, graphics -> board.paint(graphics, stale));
        }
        Canvases.paint(overlay, board.viewport().screen().getBounds(), graphics -> {
            board.viewport().transform(graphics);
            passing.accept(graphics);
        });
    }
}
