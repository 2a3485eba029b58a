/** The time that a chain takes to reach its end. */
@NullMarked
package queuewright.solve.exact.markov.passage;

import org.jspecify.annotations.NullMarked;
