/** Bounds on throughput and response time, from the demands alone. Internal. */
@NullMarked
package queuewright.solve.bounds;

import org.jspecify.annotations.NullMarked;
