/** Approximations for memories that limit the jobs in a subsystem. Internal. */
@NullMarked
package queuewright.solve.approximate.memory;

import org.jspecify.annotations.NullMarked;
