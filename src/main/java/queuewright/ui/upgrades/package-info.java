/** The tab that ranks what is worth upgrading. Internal. */
@NullMarked
package queuewright.ui.upgrades;

import org.jspecify.annotations.NullMarked;
