/** The list of methods, the choice among them, and sweeps. Internal. */
@NullMarked
package queuewright.study;

import org.jspecify.annotations.NullMarked;
