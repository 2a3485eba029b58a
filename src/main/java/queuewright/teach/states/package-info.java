/** A model's Markov chain as a student would write it down. Internal. */
@NullMarked
package queuewright.teach.states;

import org.jspecify.annotations.NullMarked;
