/** Reads the models of a call, and prints their results as tables, JSON or CSV. Internal. */
@NullMarked
package queuewright.cli.print;

import org.jspecify.annotations.NullMarked;
