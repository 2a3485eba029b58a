package queuewright.model;

import io.soabase.recordbuilder.core.RecordBuilder;

/** Free text on the drawing; {@code position} is its top left corner. */
@RecordBuilder
public record Note(String text, Point position) implements NoteBuilder.With {}
