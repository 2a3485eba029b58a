/** The mean values of one queue with Poisson arrivals whose server is not always ready, or whose jobs try again. */
@NullMarked
package queuewright.solve.exact.queue.servers;

import org.jspecify.annotations.NullMarked;
