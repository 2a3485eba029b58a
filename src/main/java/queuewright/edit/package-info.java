/** Edits, as pure functions from model to model. Whatever an edit adds comes last in its list. Internal. */
@NullMarked
package queuewright.edit;

import org.jspecify.annotations.NullMarked;
