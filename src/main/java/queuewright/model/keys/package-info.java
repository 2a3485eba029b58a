/**
 * The keys of the model file, each declared once. Reading, writing, checking, renaming, pasting, converting units,
 * paths, the report and the inspector all loop over these tables. Internal.
 */
@NullMarked
package queuewright.model.keys;

import org.jspecify.annotations.NullMarked;
