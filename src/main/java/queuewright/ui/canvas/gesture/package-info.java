/** The mouse: one class for each gesture. Internal. */
@NullMarked
package queuewright.ui.canvas.gesture;

import org.jspecify.annotations.NullMarked;
