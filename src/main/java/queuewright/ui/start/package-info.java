/** The start page. Internal. */
@NullMarked
package queuewright.ui.start;

import org.jspecify.annotations.NullMarked;
