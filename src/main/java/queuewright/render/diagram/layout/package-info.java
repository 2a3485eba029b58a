/** Places nodes by ELK's layered algorithm. Internal. */
@NullMarked
package queuewright.render.diagram.layout;

import org.jspecify.annotations.NullMarked;
