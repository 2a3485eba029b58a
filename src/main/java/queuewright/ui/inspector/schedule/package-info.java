/** The inspector's section for quantities that change with time. Internal. */
@NullMarked
package queuewright.ui.inspector.schedule;

import org.jspecify.annotations.NullMarked;
