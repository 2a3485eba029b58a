/** The values of keys, kept as they were typed. Internal. */
@NullMarked
package queuewright.model.values;

import org.jspecify.annotations.NullMarked;
