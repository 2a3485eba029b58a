/** A simulation told event by event. Internal. */
@NullMarked
package queuewright.teach.animation;

import org.jspecify.annotations.NullMarked;
