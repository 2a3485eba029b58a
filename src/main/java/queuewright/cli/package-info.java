/** The commands. Internal: what is promised is their words and their output. */
@NullMarked
package queuewright.cli;

import org.jspecify.annotations.NullMarked;
