package queuewright.render.diagram.route;

/** A direction on the grid, clockwise. */
enum GridDirection {
    EAST(0, 1, 0),
    SOUTH(1, 0, 1),
    WEST(2, -1, 0),
    NORTH(3, 0, -1);

    private static final GridDirection[] ALL = {EAST, SOUTH, WEST, NORTH};

    /** The quarter turns to the right from east. */
    final int index;

    final int dx;
    final int dy;

    GridDirection(int index, int dx, int dy) {
        this.index = index;
        this.dx = dx;
        this.dy = dy;
    }

    static GridDirection of(int index) {
        return ALL[index];
    }

    static GridDirection between(GridPoint from, GridPoint to) {
        return to.x() > from.x() ? EAST : to.x() < from.x() ? WEST : to.y() > from.y() ? SOUTH : NORTH;
    }

    /** After so many quarter turns to the right. */
    GridDirection turned(int quarters) {
        return ALL[(index + quarters) & 3];
    }

    boolean isHorizontal() {
        return dy == 0;
    }
}
