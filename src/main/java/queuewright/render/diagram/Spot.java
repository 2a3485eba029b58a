package queuewright.render.diagram;

import java.awt.geom.Rectangle2D;

/** The rectangle on the drawing in which an editable value is written, or would be if it were set. */
public record Spot(EditableValue field, Rectangle2D box) {}
