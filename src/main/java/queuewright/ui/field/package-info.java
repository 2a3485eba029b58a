/** Controls that several panels use. Internal. */
@NullMarked
package queuewright.ui.field;

import org.jspecify.annotations.NullMarked;
