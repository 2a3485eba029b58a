/** How the groups of a model lie in each other. Internal. */
@NullMarked
package queuewright.edit.groups;

import org.jspecify.annotations.NullMarked;
