/** Approximations for what happens at a single queue: general times, times that differ by class, priorities. Internal. */
@NullMarked
package queuewright.solve.approximate.service;

import org.jspecify.annotations.NullMarked;
