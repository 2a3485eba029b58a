/** Sets the methods side by side on one model. Internal. */
@NullMarked
package queuewright.study.compare;

import org.jspecify.annotations.NullMarked;
