/** Checks and evaluates a model, and makes its network or lists its problems. Internal. */
@NullMarked
package queuewright.network.compile;

import org.jspecify.annotations.NullMarked;
