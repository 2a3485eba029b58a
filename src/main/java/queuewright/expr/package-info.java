/** Expressions over parameters and job counts, with source positions. Internal. */
@NullMarked
package queuewright.expr;

import org.jspecify.annotations.NullMarked;
