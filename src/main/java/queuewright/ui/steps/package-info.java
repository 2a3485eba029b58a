/** The Steps page. Internal. */
@NullMarked
package queuewright.ui.steps;

import org.jspecify.annotations.NullMarked;
