package queuewright.render.diagram;

import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;
import java.util.List;
import java.util.stream.Stream;
import queuewright.model.Point;
import queuewright.render.diagram.route.Grid;

/** Geometry helpers for rectangles and outlines. */
public final class Boxes {
    private Boxes() {}

    public static Rectangle2D around(Point middle, double width, double height) {
        return new Rectangle2D.Double(middle.x() - width / 2, middle.y() - height / 2, width, height);
    }

    public static Rectangle2D between(Point one, Point other) {
        Rectangle2D box = new Rectangle2D.Double();
        box.setFrameFromDiagonal(one.x(), one.y(), other.x(), other.y());
        return box;
    }

    public static Rectangle2D grown(Rectangle2D box, double margin) {
        return grown(box, margin, margin, margin);
    }

    public static Rectangle2D grown(Rectangle2D box, double sides, double top, double bottom) {
        return new Rectangle2D.Double(
                box.getX() - sides, box.getY() - top, box.getWidth() + 2 * sides, box.getHeight() + top + bottom);
    }

    static Rectangle2D shifted(Rectangle2D box, Point by) {
        return new Rectangle2D.Double(box.getX() + by.x(), box.getY() + by.y(), box.getWidth(), box.getHeight());
    }

    /** Empty if there are none. */
    public static Rectangle2D union(Stream<Rectangle2D> boxes) {
        return boxes.reduce(Rectangle2D::createUnion).orElseGet(Rectangle2D.Double::new);
    }

    public static Point middle(Rectangle2D box) {
        return new Point(box.getCenterX(), box.getCenterY());
    }

    public static boolean holds(Shape shape, Point point) {
        return shape.contains(point.x(), point.y());
    }

    /** The smallest box around this one whose sides lie on the grid. */
    public static Rectangle2D onGrid(Rectangle2D box) {
        return between(
                new Point(
                        Grid.STEP * Math.floor(box.getMinX() / Grid.STEP),
                        Grid.STEP * Math.floor(box.getMinY() / Grid.STEP)),
                new Point(
                        Grid.STEP * Math.ceil(box.getMaxX() / Grid.STEP),
                        Grid.STEP * Math.ceil(box.getMaxY() / Grid.STEP)));
    }

    public static Shape rounded(Rectangle2D box, double radius) {
        return new RoundRectangle2D.Double(
                box.getX(), box.getY(), box.getWidth(), box.getHeight(), 2 * radius, 2 * radius);
    }

    public static Shape circle(Point middle, double radius) {
        return new Ellipse2D.Double(middle.x() - radius, middle.y() - radius, 2 * radius, 2 * radius);
    }

    /** A line through the points with its corners rounded. */
    public static Path2D line(List<Point> points, double radius) {
        Path2D path = new Path2D.Double();
        path.moveTo(points.get(0).x(), points.get(0).y());
        for (int i = 1; i < points.size() - 1; i++) {
            Point corner = points.get(i);
            double reach = Math.min(
                    radius, Math.min(distance(corner, points.get(i - 1)), distance(corner, points.get(i + 1))) / 2);
            Point in = towards(corner, points.get(i - 1), reach);
            Point out = towards(corner, points.get(i + 1), reach);
            path.lineTo(in.x(), in.y());
            path.quadTo(corner.x(), corner.y(), out.x(), out.y());
        }
        Point last = points.get(points.size() - 1);
        path.lineTo(last.x(), last.y());
        return path;
    }

    /** The point so far from {@code from} on the way to {@code to}. */
    public static Point towards(Point from, Point to, double length) {
        double part = length / Math.max(1e-9, distance(from, to));
        return new Point(from.x() + part * (to.x() - from.x()), from.y() + part * (to.y() - from.y()));
    }

    public static double distance(Point one, Point other) {
        return Math.hypot(one.x() - other.x(), one.y() - other.y());
    }
}
