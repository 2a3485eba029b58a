/** One queue by itself: its priorities, its stages of service and its chain. Internal. */
@NullMarked
package queuewright.solve.approximate.service.line;

import org.jspecify.annotations.NullMarked;
