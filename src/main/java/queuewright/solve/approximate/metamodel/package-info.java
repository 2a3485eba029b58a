/** What approximations share: each maps to a simpler network, solves it, maps back and iterates. Internal. */
@NullMarked
package queuewright.solve.approximate.metamodel;

import org.jspecify.annotations.NullMarked;
