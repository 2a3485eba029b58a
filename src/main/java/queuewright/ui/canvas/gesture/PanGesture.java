package queuewright.ui.canvas.gesture;

import queuewright.model.Point;
import queuewright.ui.kit.Viewport;

/** Drags the view. */
final class PanGesture implements Gesture {
    private final Viewport viewport;
    private Point last;

    PanGesture(Viewport viewport, Pointer start) {
        this.viewport = viewport;
        this.last = start.screen();
    }

    @Override
    public void drag(Pointer pointer) {
        viewport.pan(pointer.screen().x() - last.x(), pointer.screen().y() - last.y());
        last = pointer.screen();
    }

    @Override
    public void release(Pointer pointer) {
        drag(pointer);
    }
}
