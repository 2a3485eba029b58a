/** Controls and edits for the model's what-if study, which several panels show or change. Internal. */
@NullMarked
package queuewright.ui.kit.study;

import org.jspecify.annotations.NullMarked;
