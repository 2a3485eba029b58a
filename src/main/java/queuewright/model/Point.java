package queuewright.model;

/** A place on the drawing, in pixels at 100% zoom; y grows downwards. */
public record Point(double x, double y) {
    public Point plus(Point offset) {
        return new Point(x + offset.x, y + offset.y);
    }
}
