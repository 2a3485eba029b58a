package queuewright.diagram.route;

/** A direction on the grid, clockwise. */
enum Heading {
    EAST(1, 0),
    SOUTH(0, 1),
    WEST(-1, 0),
    NORTH(0, -1);

    private static final Heading[] ALL = values();

    final int dx;
    final int dy;

    Heading(int dx, int dy) {
        this.dx = dx;
        this.dy = dy;
    }

    static Heading of(int ordinal) {
        return ALL[ordinal];
    }

    static Heading between(Stop from, Stop to) {
        return to.x() > from.x() ? EAST : to.x() < from.x() ? WEST : to.y() > from.y() ? SOUTH : NORTH;
    }

    /** After so many quarter turns to the right. */
    Heading turned(int quarters) {
        return ALL[(ordinal() + quarters) & 3];
    }

    boolean isLevel() {
        return dy == 0;
    }
}
