/** One run of the simulator: its clocks, its random numbers and its counts. Internal. */
@NullMarked
package queuewright.solve.simulation.replication;

import org.jspecify.annotations.NullMarked;
