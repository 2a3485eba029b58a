package queuewright.model;

/** A place on the drawing, in pixels at 100% zoom; y grows downwards. */
public record Point(double x, double y) {}
