/** Opening, saving, exporting, and all that keeps work from being lost. Internal. */
@NullMarked
package queuewright.ui.files;

import org.jspecify.annotations.NullMarked;
