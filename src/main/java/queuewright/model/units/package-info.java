/** Units, and numbers that are written with them. Internal. */
@NullMarked
package queuewright.model.units;

import org.jspecify.annotations.NullMarked;
