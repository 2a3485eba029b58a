/** The measures, each declared once, and the laws that derive them from means. Internal. */
@NullMarked
package queuewright.solve.measure;

import org.jspecify.annotations.NullMarked;
