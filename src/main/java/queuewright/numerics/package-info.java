/**
 * Numerical kernels that know nothing of queues: elimination, fixed points, roots and very large or small weights. Hipparchus gives
 * least squares, the simplex search and dense matrices. Distributions come from Commons Statistics, as Hipparchus has no survival
 * functions, which far tails need. The Markov chain has its own elimination and iteration, tuned for millions of states.
 */
@NullMarked
package queuewright.numerics;

import org.jspecify.annotations.NullMarked;
