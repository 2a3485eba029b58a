/** The panel at the window's right: the selection's keys and results, the classes and the parameters. Internal. */
@NullMarked
package queuewright.ui.inspector;

import org.jspecify.annotations.NullMarked;
