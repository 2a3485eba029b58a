/** Quantities that follow a schedule, the edits of those, and what becomes of a model over time. Internal. */
@NullMarked
package queuewright.study.schedule;

import org.jspecify.annotations.NullMarked;
