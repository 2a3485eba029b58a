/** Control variates, which take the luck of its draws out of a long run. Internal. */
@NullMarked
package queuewright.solve.simulation.control;

import org.jspecify.annotations.NullMarked;
