package queuewright.render.diagram.route;

import queuewright.model.Point;

/** A point of the routing grid, in grid steps. */
record GridPoint(int x, int y) {
    static GridPoint near(Point point) {
        return new GridPoint(Grid.steps(point.x()), Grid.steps(point.y()));
    }

    Point point() {
        return new Point(x * Grid.STEP, y * Grid.STEP);
    }

    int distance(int otherX, int otherY) {
        return Math.abs(x - otherX) + Math.abs(y - otherY);
    }
}
