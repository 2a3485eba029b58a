/** The colours and the font that the window, the drawing and the charts share. Internal. */
@NullMarked
package queuewright.render.style;

import org.jspecify.annotations.NullMarked;
