/** Numerical kernels that know nothing of queues: elimination, fixed points, roots and very large or small weights. */
@NullMarked
package queuewright.numerics;

import org.jspecify.annotations.NullMarked;
