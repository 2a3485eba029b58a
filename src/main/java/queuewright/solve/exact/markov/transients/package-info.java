/** The exact solution of a Markov chain over time. Internal. */
@NullMarked
package queuewright.solve.exact.markov.transients;

import org.jspecify.annotations.NullMarked;
