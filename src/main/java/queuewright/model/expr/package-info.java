/** Expressions over parameters and job counts, with source positions. Internal. */
@NullMarked
package queuewright.model.expr;

import org.jspecify.annotations.NullMarked;
