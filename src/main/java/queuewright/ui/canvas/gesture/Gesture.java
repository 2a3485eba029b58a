package queuewright.ui.canvas.gesture;

import queuewright.render.diagram.paint.Highlights;

/** One press, drag and release. It changes the model only on release, so to cancel it is to forget it. */
public interface Gesture {
    void drag(Pointer pointer);

    void release(Pointer pointer);

    /** The release of a press that has not moved. */
    default void click(Pointer pointer) {}

    default void paint(Highlights highlights) {}
}
