/** The States page. Internal. */
@NullMarked
package queuewright.ui.states;

import org.jspecify.annotations.NullMarked;
