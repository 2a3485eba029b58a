/** Questions put to a distribution: how likely the jobs or the response time are to lie beyond a value. Internal. */
@NullMarked
package queuewright.study.spread;

import org.jspecify.annotations.NullMarked;
