/** The one painter, for the screen and for export. Internal. */
@NullMarked
package queuewright.render.diagram.paint;

import org.jspecify.annotations.NullMarked;
