/** What follows from a queue's servers and loss arcs without solving: the load that they can take, and where jobs try again. */
@NullMarked
package queuewright.network.servers;

import org.jspecify.annotations.NullMarked;
