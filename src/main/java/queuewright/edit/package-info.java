/**
 * Edits, as pure functions from model to model. Whatever an edit adds comes last in its list. They use the network where they have
 * to evaluate the model, as to keep a distribution's mean. Internal.
 */
@NullMarked
package queuewright.edit;

import org.jspecify.annotations.NullMarked;
