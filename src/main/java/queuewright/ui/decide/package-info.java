/** The pages of the Decide tab: goals, best values, staffing and measurements. Internal. */
@NullMarked
package queuewright.ui.decide;

import org.jspecify.annotations.NullMarked;
