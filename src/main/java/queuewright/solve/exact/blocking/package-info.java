/** Mecklenburg's product forms over the states that passive resources allow, and his constraint estimate. Internal. */
@NullMarked
package queuewright.solve.exact.blocking;

import org.jspecify.annotations.NullMarked;
