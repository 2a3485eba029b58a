/** Single queues in closed form, with the variances and percentiles that network methods cannot give. Internal. */
@NullMarked
package queuewright.solve.exact.queue;

import org.jspecify.annotations.NullMarked;
