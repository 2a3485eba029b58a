/** Finds the value of a quantity that meets goals. Internal. */
@NullMarked
package queuewright.study.seek;

import org.jspecify.annotations.NullMarked;
