/** The goals, for the panels that show or edit them. Internal. */
@NullMarked
package queuewright.ui.kit.plan;

import org.jspecify.annotations.NullMarked;
