/** Approximations that follow the routes, since what a queue gets depends on the queue before it. */
@NullMarked
package queuewright.solve.approximate.flows;

import org.jspecify.annotations.NullMarked;
