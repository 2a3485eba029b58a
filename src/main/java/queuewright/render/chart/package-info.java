/** JFreeChart charts in the window's style, for the screen and for export. Internal. */
@NullMarked
package queuewright.render.chart;

import org.jspecify.annotations.NullMarked;
