/** Exercises: their variants, the marking of answers, hints, and what is handed out. Internal. */
@NullMarked
package queuewright.teach.exercise;

import org.jspecify.annotations.NullMarked;
