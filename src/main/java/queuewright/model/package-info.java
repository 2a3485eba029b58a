/**
 * What the user drew, as immutable records. A half-drawn or wrong model is a legal value here: only compiling it finds
 * problems. A null component is a key that the file leaves out. Internal.
 */
@NullMarked
package queuewright.model;

import org.jspecify.annotations.NullMarked;
