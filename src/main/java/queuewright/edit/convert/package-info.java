/** Writes the same system in another form or unit. Internal. */
@NullMarked
package queuewright.edit.convert;

import org.jspecify.annotations.NullMarked;
