/** The drawing of a model: layout, geometry, hit tests, and the one painter for screen and export. Internal. */
@NullMarked
package queuewright.diagram;

import org.jspecify.annotations.NullMarked;
