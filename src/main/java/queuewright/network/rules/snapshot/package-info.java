/** Where each job of a state stands, for painting. Internal. */
@NullMarked
package queuewright.network.rules.snapshot;

import org.jspecify.annotations.NullMarked;
