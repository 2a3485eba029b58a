/** The Animation page. Internal. */
@NullMarked
package queuewright.ui.animation;

import org.jspecify.annotations.NullMarked;
