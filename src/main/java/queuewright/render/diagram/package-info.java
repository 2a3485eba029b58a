/** The drawing of a model: layout, geometry, hit tests, and the one painter for screen and export. Internal. */
@NullMarked
package queuewright.render.diagram;

import org.jspecify.annotations.NullMarked;
