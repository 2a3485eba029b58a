/** The Curves tab. Internal. */
@NullMarked
package queuewright.ui.whatif;

import org.jspecify.annotations.NullMarked;
