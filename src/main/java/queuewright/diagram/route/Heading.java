package queuewright.diagram.route;

/** A direction on the grid, clockwise. */
enum Heading {
    EAST(0, 1, 0),
    SOUTH(1, 0, 1),
    WEST(2, -1, 0),
    NORTH(3, 0, -1);

    private static final Heading[] ALL = {EAST, SOUTH, WEST, NORTH};

    /** The quarter turns to the right from east. */
    final int index;

    final int dx;
    final int dy;

    Heading(int index, int dx, int dy) {
        this.index = index;
        this.dx = dx;
        this.dy = dy;
    }

    static Heading of(int index) {
        return ALL[index];
    }

    static Heading between(Stop from, Stop to) {
        return to.x() > from.x() ? EAST : to.x() < from.x() ? WEST : to.y() > from.y() ? SOUTH : NORTH;
    }

    /** After so many quarter turns to the right. */
    Heading turned(int quarters) {
        return ALL[(index + quarters) & 3];
    }

    boolean isHorizontal() {
        return dy == 0;
    }
}
