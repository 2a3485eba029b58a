/** Pictures and files made from a model and its results, without a display. Internal. */
@NullMarked
package queuewright.render.export;

import org.jspecify.annotations.NullMarked;
