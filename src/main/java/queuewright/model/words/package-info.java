/** Numbers, names and lists as text. Internal. */
@NullMarked
package queuewright.model.words;

import org.jspecify.annotations.NullMarked;
