package queuewright.render.diagram.route;

import java.awt.Polygon;
import java.awt.Rectangle;
import java.util.List;
import queuewright.model.Point;

/** A box around nodes, such as a resource's region. A route that has nothing to do inside it goes around. */
record Enclosure(List<Point> corners) {

    /** In grid steps. */
    Polygon outline() {
        Polygon outline = new Polygon();
        corners.stream().map(GridPoint::near).forEach(corner -> outline.addPoint(corner.x(), corner.y()));
        return outline;
    }

    /** In grid steps. */
    Rectangle bounds() {
        return outline().getBounds();
    }

    /** Whether neither an end nor a bend of a route lies inside the border or on it. */
    boolean isBypassedBy(RouteRequest demand) {
        Polygon outline = outline();
        return demand.fixedPoints()
                .map(GridPoint::near)
                .noneMatch(point -> outline.intersects(point.x() - 0.5, point.y() - 0.5, 1, 1));
    }
}
