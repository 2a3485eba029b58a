/** Approximate mean value analysis: Schweitzer and Linearizer. Internal. */
@NullMarked
package queuewright.solve.approximate.mva;

import org.jspecify.annotations.NullMarked;
