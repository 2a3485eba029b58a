/** Reads measured times, and fits distributions to them. Internal. */
@NullMarked
package queuewright.study.fit;

import org.jspecify.annotations.NullMarked;
