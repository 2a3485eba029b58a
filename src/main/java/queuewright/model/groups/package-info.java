/** Groups of nodes, which change how a model reads and never its results. Internal. */
@NullMarked
package queuewright.model.groups;

import org.jspecify.annotations.NullMarked;
