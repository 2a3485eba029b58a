/** Discrete-event simulation, and the statistics that say when to stop and how far to trust it. Internal. */
@NullMarked
package queuewright.solve.simulation;

import org.jspecify.annotations.NullMarked;
