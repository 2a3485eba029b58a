/** Distributions of times: moments, Laplace transforms and their inversion. Internal. */
@NullMarked
package queuewright.solve.exact.queue.distribution;

import org.jspecify.annotations.NullMarked;
