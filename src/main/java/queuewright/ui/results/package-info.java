/** The Results tab. Internal. */
@NullMarked
package queuewright.ui.results;

import org.jspecify.annotations.NullMarked;
