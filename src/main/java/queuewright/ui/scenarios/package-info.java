/** The tab that compares named scenarios. Internal. */
@NullMarked
package queuewright.ui.scenarios;

import org.jspecify.annotations.NullMarked;
