/** A small chain's results as formulas. Only this package loads the library for the algebra. Internal. */
@NullMarked
package queuewright.teach.states.symbolic;

import org.jspecify.annotations.NullMarked;
