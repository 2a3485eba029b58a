/** What all solution methods share: their interface, refusals, progress and results. Internal. */
@NullMarked
package queuewright.solve;

import org.jspecify.annotations.NullMarked;
