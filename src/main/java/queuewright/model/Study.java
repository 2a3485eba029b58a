package queuewright.model;

import io.soabase.recordbuilder.core.RecordBuilder;

/**
 * A saved what-if: a quantity and the range over which it is plotted.
 *
 * @param vary a parameter's name or a quantity's path, such as {@code classes/users/population}
 */
@RecordBuilder
public record Study(String vary, double from, double to) implements StudyBuilder.With {}
