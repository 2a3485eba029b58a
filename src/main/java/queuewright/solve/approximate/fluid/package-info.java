/** The fluid approximation over time. Internal. */
@NullMarked
package queuewright.solve.approximate.fluid;

import org.jspecify.annotations.NullMarked;
