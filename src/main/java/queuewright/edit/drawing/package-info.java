/** Edits of several elements at once: arranging, pasting, copying and remedies. Internal. */
@NullMarked
package queuewright.edit.drawing;

import org.jspecify.annotations.NullMarked;
