/** Small controls and text fields in the window's style. Internal. */
@NullMarked
package queuewright.ui.field;

import org.jspecify.annotations.NullMarked;
