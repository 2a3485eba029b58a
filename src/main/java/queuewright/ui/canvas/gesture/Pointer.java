package queuewright.ui.canvas.gesture;

import queuewright.model.Point;

/**
 * The mouse pointer's position and state during a gesture.
 *
 * @param at in the drawing
 * @param free Alt is down: no guides, and no node joins or leaves an arc or a resource
 * @param more Shift or the shortcut key is down
 */
public record Pointer(Point at, Point screen, boolean free, boolean more) {}
