/** Approximations that map a network to simpler ones, solve those, and map the results back. Internal. */
@NullMarked
package queuewright.solve.approximate;

import org.jspecify.annotations.NullMarked;
