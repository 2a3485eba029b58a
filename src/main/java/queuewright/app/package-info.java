/** The program's entry. Internal. */
@NullMarked
package queuewright.app;

import org.jspecify.annotations.NullMarked;
