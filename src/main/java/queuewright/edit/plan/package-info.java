/** Edits of what a model is to decide. Internal. */
@NullMarked
package queuewright.edit.plan;

import org.jspecify.annotations.NullMarked;
