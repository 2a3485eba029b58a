/** Results as tables, JSON, CSV and workbooks. Internal. */
@NullMarked
package queuewright.io.results;

import org.jspecify.annotations.NullMarked;
