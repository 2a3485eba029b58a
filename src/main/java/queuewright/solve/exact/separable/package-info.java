/** Separable (product-form) networks, solved exactly and by approximate mean value analysis. Internal. */
@NullMarked
package queuewright.solve.exact.separable;

import org.jspecify.annotations.NullMarked;
