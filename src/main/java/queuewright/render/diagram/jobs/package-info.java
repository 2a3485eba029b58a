/** Jobs and states on the drawing: where they stand, how they travel, and their painters. Internal. */
@NullMarked
package queuewright.render.diagram.jobs;

import org.jspecify.annotations.NullMarked;
