/** What all methods share that solve over time: the jobs that arrive in a stretch, and the measures of an instant or a stretch. Internal. */
@NullMarked
package queuewright.solve.time;

import org.jspecify.annotations.NullMarked;
