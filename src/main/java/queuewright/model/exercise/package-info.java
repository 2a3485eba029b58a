/** What a model asks of a student. Internal. */
@NullMarked
package queuewright.model.exercise;

import org.jspecify.annotations.NullMarked;
