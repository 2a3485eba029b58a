package queuewright.diagram.route;

import queuewright.model.Point;

/** A point of the routing grid, in grid steps. */
record Stop(int x, int y) {
    static Stop near(Point point) {
        return new Stop(Grid.steps(point.x()), Grid.steps(point.y()));
    }

    Point point() {
        return new Point(x * Grid.STEP, y * Grid.STEP);
    }

    int distance(int otherX, int otherY) {
        return Math.abs(x - otherX) + Math.abs(y - otherY);
    }
}
