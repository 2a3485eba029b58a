/** A solution as a textbook sets it out, and the documents that hold it. Internal. */
@NullMarked
package queuewright.teach.explain;

import org.jspecify.annotations.NullMarked;
