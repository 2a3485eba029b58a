/** A separable network reduced to its closed chains, their demands and their populations. Internal. */
@NullMarked
package queuewright.solve.exact.separable.reduction;

import org.jspecify.annotations.NullMarked;
