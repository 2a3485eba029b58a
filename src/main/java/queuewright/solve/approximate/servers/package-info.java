/** Approximations for servers that break down, set up or poll. */
@NullMarked
package queuewright.solve.approximate.servers;

import org.jspecify.annotations.NullMarked;
