/** Solving in the background, the method menu and the status bar. Internal. */
@NullMarked
package queuewright.ui.solving;

import org.jspecify.annotations.NullMarked;
