/** The points and curves that a chart shows. Internal. */
@NullMarked
package queuewright.render.chart.curve;

import org.jspecify.annotations.NullMarked;
