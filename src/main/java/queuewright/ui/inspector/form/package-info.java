/** The fields of each kind of element, without their controls. Internal. */
@NullMarked
package queuewright.ui.inspector.form;

import org.jspecify.annotations.NullMarked;
