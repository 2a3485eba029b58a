/** States as short strings of bytes, in which those that behave alike are equal. Internal. */
@NullMarked
package queuewright.network.rules.code;

import org.jspecify.annotations.NullMarked;
