/** The XML of JMT's files, and remarks that point into it. Internal. */
@NullMarked
package queuewright.io.jmt.xml;

import org.jspecify.annotations.NullMarked;
