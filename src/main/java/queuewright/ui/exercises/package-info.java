/** The Exercises page. Internal. */
@NullMarked
package queuewright.ui.exercises;

import org.jspecify.annotations.NullMarked;
