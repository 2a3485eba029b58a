/** Model files and result tables. Internal. */
@NullMarked
package queuewright.io;

import org.jspecify.annotations.NullMarked;
