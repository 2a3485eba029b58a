/** The Table tab: the whole model as one spreadsheet. Internal. */
@NullMarked
package queuewright.ui.table;

import org.jspecify.annotations.NullMarked;
