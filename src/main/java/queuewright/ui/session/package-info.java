/** What the panels of one window share: the model, its history, the selection and what is known of it. Internal. */
@NullMarked
package queuewright.ui.session;

import org.jspecify.annotations.NullMarked;
