/** The routes of single classes, and their edits. */
@NullMarked
package queuewright.edit.route;

import org.jspecify.annotations.NullMarked;
