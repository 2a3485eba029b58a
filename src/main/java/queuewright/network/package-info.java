/**
 * The model checked, evaluated and indexed. Nodes, classes and the first resources have the indexes of the model's
 * nodes, classes and resources. Arrays are shared for speed and must not be written to. Internal.
 */
@NullMarked
package queuewright.network;

import org.jspecify.annotations.NullMarked;
