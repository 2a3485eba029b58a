/** The report for someone who decides. Internal. */
@NullMarked
package queuewright.render.report;

import org.jspecify.annotations.NullMarked;
