/** The list of methods, the choice among them, and the filling in of what one lacks. Internal. */
@NullMarked
package queuewright.solve.auto;

import org.jspecify.annotations.NullMarked;
