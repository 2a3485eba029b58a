/** The tab of queue-length and response-time distributions. Internal. */
@NullMarked
package queuewright.ui.distributions;

import org.jspecify.annotations.NullMarked;
