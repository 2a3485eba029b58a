/** What panels are built from: a tab's frame, background work, charts and the export menu. Internal. */
@NullMarked
package queuewright.ui.kit;

import org.jspecify.annotations.NullMarked;
