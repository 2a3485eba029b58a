/** Orthogonal routes on a grid, which go round obstacles and keep apart. It knows nothing of queues. Internal. */
@NullMarked
package queuewright.render.diagram.route;

import org.jspecify.annotations.NullMarked;
