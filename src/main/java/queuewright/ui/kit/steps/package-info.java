/** Worked steps on the screen: their tables and typeset formulas. Internal. */
@NullMarked
package queuewright.ui.kit.steps;

import org.jspecify.annotations.NullMarked;
