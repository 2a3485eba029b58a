/** Simulation over time, by independent runs. Internal. */
@NullMarked
package queuewright.solve.simulation.timed;

import org.jspecify.annotations.NullMarked;
