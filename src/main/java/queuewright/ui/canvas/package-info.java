/** The canvas: it shows the session's model, and turns gestures and keys into named edits. Internal. */
@NullMarked
package queuewright.ui.canvas;

import org.jspecify.annotations.NullMarked;
