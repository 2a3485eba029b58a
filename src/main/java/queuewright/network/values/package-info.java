/** The evaluated values of keys, which know nothing of the network that has them. */
@NullMarked
package queuewright.network.values;

import org.jspecify.annotations.NullMarked;
