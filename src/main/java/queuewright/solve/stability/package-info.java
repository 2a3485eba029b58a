/** Decides, center by center, whether a model is overloaded. Internal. */
@NullMarked
package queuewright.solve.stability;

import org.jspecify.annotations.NullMarked;
