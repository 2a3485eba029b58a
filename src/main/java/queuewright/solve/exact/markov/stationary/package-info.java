/** Solves the balance equations of a sparse generator. Internal. */
@NullMarked
package queuewright.solve.exact.markov.stationary;

import org.jspecify.annotations.NullMarked;
