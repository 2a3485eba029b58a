/** Writes files safely, and keeps the settings folder and its log. Internal. */
@NullMarked
package queuewright.io.files;

import org.jspecify.annotations.NullMarked;
