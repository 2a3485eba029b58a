/** The matrices of a chain whose levels repeat. */
@NullMarked
package queuewright.solve.exact.markov.geometric;

import org.jspecify.annotations.NullMarked;
