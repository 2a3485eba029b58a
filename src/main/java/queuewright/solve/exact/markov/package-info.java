/** The exact Markov chain of a finite model, generated from the movement rules, and its stationary solution. Internal. */
@NullMarked
package queuewright.solve.exact.markov;

import org.jspecify.annotations.NullMarked;
