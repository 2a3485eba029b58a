/** Replaces a subnetwork by its flow-equivalent server. Internal. */
@NullMarked
package queuewright.edit.subnetwork;

import org.jspecify.annotations.NullMarked;
