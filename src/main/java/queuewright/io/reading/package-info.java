/** What every reader of models gives: a model, its problems and their places in the file. Internal. */
@NullMarked
package queuewright.io.reading;

import org.jspecify.annotations.NullMarked;
