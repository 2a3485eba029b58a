/** What a solver writes down of its work: tables whose cells have formulas. Internal. */
@NullMarked
package queuewright.solve.steps;

import org.jspecify.annotations.NullMarked;
