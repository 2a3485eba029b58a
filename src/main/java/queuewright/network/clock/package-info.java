/** The quantities of a network that change with the clock, and the pieces into which they cut it. Internal. */
@NullMarked
package queuewright.network.clock;

import org.jspecify.annotations.NullMarked;
