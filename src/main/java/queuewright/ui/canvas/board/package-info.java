/** The drawing in view, and the edits that gestures and keys share. Internal. */
@NullMarked
package queuewright.ui.canvas.board;

import org.jspecify.annotations.NullMarked;
