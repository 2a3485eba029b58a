/** The editor: its windows, their menus and their layout. Each panel has a package of its own. Internal. */
@NullMarked
package queuewright.ui;

import org.jspecify.annotations.NullMarked;
