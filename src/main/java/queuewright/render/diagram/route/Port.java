package queuewright.render.diagram.route;

import queuewright.model.Point;

/**
 * Where arcs leave or enter a node.
 *
 * @param at on the symbol's edge
 * @param clear level with that, the first point of the grid outside the node and its labels
 * @param flipped jobs pass from right to left
 */
public record Port(String node, Point at, Point clear, boolean flipped) {
    /** Whether an arc from another port has to run against the flow to get here. */
    public boolean liesBehind(Port from) {
        return (clear.x() - from.clear.x()) * from.heading().dx < 0;
    }

    /** For the jobs that fail: it leads down from a point, and then sideways. They share no stretch with the node's other jobs. */
    public static Port below(String name, Point at, boolean leftwards) {
        return new Port(name + "\n", at, new Point(at.x(), Grid.STEP * (Math.ceil(at.y() / Grid.STEP) + 2)), leftwards);
    }

    GridDirection heading() {
        return flipped ? GridDirection.WEST : GridDirection.EAST;
    }

    /** The direction in which a route sets out. */
    GridDirection departure() {
        return at.x() == clear.x() ? GridDirection.SOUTH : heading();
    }

    GridPoint stop() {
        return GridPoint.near(clear);
    }

    Port shifted(Point by) {
        return new Port(node, at.plus(by), clear.plus(by), flipped);
    }
}
