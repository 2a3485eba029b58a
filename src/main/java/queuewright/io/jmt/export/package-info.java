/** Writes models for JMT. Internal. */
@NullMarked
package queuewright.io.jmt.export;

import org.jspecify.annotations.NullMarked;
