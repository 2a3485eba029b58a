/** The arrivals of classes at sources. */
@NullMarked
package queuewright.edit.source;

import org.jspecify.annotations.NullMarked;
