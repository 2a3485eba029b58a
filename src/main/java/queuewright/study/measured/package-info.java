/** Measurements of a real system: reading them, and fitting a model to them. Internal. */
@NullMarked
package queuewright.study.measured;

import org.jspecify.annotations.NullMarked;
