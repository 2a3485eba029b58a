/** What a model is to decide: own measures, goals, searches and measurements. Internal. */
@NullMarked
package queuewright.model.plan;

import org.jspecify.annotations.NullMarked;
