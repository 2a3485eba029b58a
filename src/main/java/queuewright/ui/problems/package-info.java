/** The Problems tab. Internal. */
@NullMarked
package queuewright.ui.problems;

import org.jspecify.annotations.NullMarked;
