package queuewright.render.diagram.route;

import java.awt.Polygon;
import java.awt.Rectangle;
import java.util.List;
import queuewright.model.Point;

/**
 * The border of a box around nodes, such as a resource's region. A route that has nothing to do inside it goes around.
 *
 * @param bounds in grid steps
 */
record BoxBorder(List<Point> corners, Rectangle bounds) {

    BoxBorder(List<Point> corners) {
        this(corners, outline(corners).getBounds());
    }

    private static Polygon outline(List<Point> corners) {
        Polygon outline = new Polygon();
        corners.stream().map(GridPoint::near).forEach(corner -> outline.addPoint(corner.x(), corner.y()));
        return outline;
    }

    /** Whether neither an end nor a bend of a route lies inside the border or on it. */
    boolean isBypassedBy(RouteRequest demand) {
        Polygon outline = outline(corners);
        return demand.fixedPoints()
                .map(GridPoint::near)
                .noneMatch(point -> outline.intersects(point.x() - 0.5, point.y() - 0.5, 1, 1));
    }
}
