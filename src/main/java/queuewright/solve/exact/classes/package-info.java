/** Exact methods for separable networks with too many classes to list their populations. */
@NullMarked
package queuewright.solve.exact.classes;

import org.jspecify.annotations.NullMarked;
