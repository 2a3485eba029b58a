package queuewright.render.diagram.route;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import queuewright.model.Point;

/** Records the obstacles, borders and routes at each point of the routing grid. Tiles make a look-up cost the same in any drawing. */
public final class Grid {
    /** Pixels between points. Nodes stand on them. */
    public static final double STEP = 10;

    private static final int TILE_BITS = 5;
    private static final int TILE_MASK = (1 << TILE_BITS) - 1;
    /** An ArrayList like the others, which keeps the calls on them cheap. */
    private static final List<Use> UNUSED = new ArrayList<>();

    private static final Cell EMPTY = new Cell();
    private static final Cell[] NO_TILE = new Cell[1 << (2 * TILE_BITS)];

    /** Nothing is drawn farther out, whatever a file says. */
    private static final double EXTENT = 100_000;

    private final Map<Long, Cell[]> tiles = new HashMap<>();
    private final List<BoxBorder> boxes = new ArrayList<>();

    /** The tiles last used, by their place in a square of 8 × 8. A search stays within a few. */
    private final Cell[][] recent = new Cell[64][];

    private final long[] recentKeys = new long[64];

    /** How far all that it holds has been {@linkplain #shift shifted}. */
    private int shiftX;

    private int shiftY;

    /** A route's passage along one edge of the grid. */
    record Use(Wire wire, GridDirection heading) {}

    /** One point, with the edges to its east and south. Counts let overlapping things be taken away again. */
    static final class Cell {
        int blocked;
        int rim;
        int ports;
        int horizontalBorders;
        int verticalBorders;
        /** Those whose border passes here. */
        List<BoxBorder> boxes = List.of();

        List<Use> east = UNUSED;
        List<Use> south = UNUSED;
    }

    Grid() {
        Arrays.fill(recentKeys, Long.MIN_VALUE);
    }

    /** The nearest point of the grid. */
    public static Point snap(Point point) {
        return GridPoint.near(point).point();
    }

    static int steps(double pixels) {
        return (int) Math.round(Math.max(-EXTENT, Math.min(EXTENT, pixels)) / STEP);
    }

    static int below(double pixels) {
        return (int) Math.floor(pixels / STEP);
    }

    static int above(double pixels) {
        return (int) Math.ceil(pixels / STEP);
    }

    /** For reading only. */
    Cell at(int drawnX, int drawnY) {
        int x = drawnX - shiftX;
        int y = drawnY - shiftY;
        long key = key(x, y);
        int place = place(x, y);
        if (key != recentKeys[place]) {
            recentKeys[place] = key;
            recent[place] = tiles.getOrDefault(key, NO_TILE);
        }
        Cell cell = recent[place][slot(x, y)];
        return cell == null ? EMPTY : cell;
    }

    /** Moves all that it holds, which must not include boxes. */
    void shift(GridPoint by) {
        shiftX += by.x();
        shiftY += by.y();
    }

    Cell open(int drawnX, int drawnY) {
        int x = drawnX - shiftX;
        int y = drawnY - shiftY;
        Cell[] tile = tiles.computeIfAbsent(key(x, y), absent -> new Cell[1 << (2 * TILE_BITS)]);
        recentKeys[place(x, y)] = Long.MIN_VALUE;
        if (tile[slot(x, y)] == null) {
            tile[slot(x, y)] = new Cell();
        }
        return tile[slot(x, y)];
    }

    /** The routes on the edge that leaves a point. */
    List<Use> uses(int x, int y, GridDirection heading) {
        Cell cell = at(x + Math.min(0, heading.dx), y + Math.min(0, heading.dy));
        return heading.isHorizontal() ? cell.east : cell.south;
    }

    /** Adds a route's passages, or takes them away. */
    void lay(Wire wire, List<GridPoint> stops, boolean present) {
        for (int i = 1; i < stops.size(); i++) {
            GridPoint from = stops.get(i - 1);
            GridDirection heading = GridDirection.between(from, stops.get(i));
            List<Use> uses = new ArrayList<>(uses(from.x(), from.y(), heading));
            toggle(uses, new Use(wire, heading), present);
            Cell cell = open(from.x() + Math.min(0, heading.dx), from.y() + Math.min(0, heading.dy));
            if (heading.isHorizontal()) {
                cell.east = uses;
            } else {
                cell.south = uses;
            }
        }
    }

    /** Blocks the points inside a box, and marks those around it as its rim. A {@code count} of -1 undoes that. */
    void block(Rectangle2D box, int count) {
        int left = below(box.getMinX());
        int right = above(box.getMaxX());
        int top = below(box.getMinY());
        int bottom = above(box.getMaxY());
        for (int x = left; x <= right; x++) {
            for (int y = top; y <= bottom; y++) {
                if (x == left || x == right || y == top || y == bottom) {
                    open(x, y).rim += count;
                } else {
                    open(x, y).blocked += count;
                }
            }
        }
    }

    /** Adds a box or takes it away, and gives the routes that cross or follow its border. */
    Set<Wire> enclose(BoxBorder box, boolean present) {
        toggle(boxes, box, present);
        Set<Wire> met = new LinkedHashSet<>();
        List<Point> corners = box.corners();
        for (int i = 0; i < corners.size(); i++) {
            GridPoint from = GridPoint.near(corners.get(i));
            GridPoint to = GridPoint.near(corners.get((i + 1) % corners.size()));
            for (int x = Math.min(from.x(), to.x()); x <= Math.max(from.x(), to.x()); x++) {
                for (int y = Math.min(from.y(), to.y()); y <= Math.max(from.y(), to.y()); y++) {
                    Cell cell = open(x, y);
                    if (from.y() == to.y()) {
                        cell.horizontalBorders += present ? 1 : -1;
                    } else {
                        cell.verticalBorders += present ? 1 : -1;
                    }
                    cell.boxes = new ArrayList<>(cell.boxes);
                    toggle(cell.boxes, box, present);
                    cell.east.forEach(use -> met.add(use.wire()));
                    cell.south.forEach(use -> met.add(use.wire()));
                }
            }
        }
        return met;
    }

    List<BoxBorder> boxes() {
        return boxes;
    }

    private static <T> void toggle(List<T> list, T item, boolean present) {
        if (present) {
            list.add(item);
        } else {
            list.remove(item);
        }
    }

    /** The routes that touch a box. */
    Set<Wire> wiresIn(Rectangle2D box) {
        Set<Wire> wires = new LinkedHashSet<>();
        for (int x = below(box.getMinX()); x <= above(box.getMaxX()); x++) {
            for (int y = below(box.getMinY()); y <= above(box.getMaxY()); y++) {
                Cell cell = at(x, y);
                cell.east.forEach(use -> wires.add(use.wire()));
                cell.south.forEach(use -> wires.add(use.wire()));
            }
        }
        return wires;
    }

    /** How much a label in this box would hide, not counting its own route; 0 where there is nothing. */
    int overlap(Rectangle2D box, @Nullable Wire own) {
        int overlap = 0;
        for (int x = above(box.getMinX()); x <= below(box.getMaxX()); x++) {
            for (int y = above(box.getMinY()); y <= below(box.getMaxY()); y++) {
                Cell cell = at(x, y);
                overlap += 8 * cell.blocked
                        + 2 * cell.ports
                        + 2 * (cell.horizontalBorders + cell.verticalBorders)
                        + 3 * (others(cell.east, own) + others(cell.south, own));
            }
        }
        return overlap;
    }

    /** How closely a label in this box would press on its neighbours. */
    int crowding(Rectangle2D box) {
        int crowding = 0;
        for (int x = below(box.getMinX()); x <= above(box.getMaxX()); x++) {
            for (int y = above(box.getMinY()); y <= below(box.getMaxY()); y++) {
                crowding += at(x, y).rim + at(x, y).verticalBorders;
            }
        }
        return crowding;
    }

    private static int others(List<Use> uses, @Nullable Wire own) {
        return uses.isEmpty() || (uses.size() == 1 && uses.get(0).wire().equals(own)) ? 0 : 1;
    }

    private static long key(int x, int y) {
        return (x >> TILE_BITS) * 1_000_003L + (y >> TILE_BITS);
    }

    private static int place(int x, int y) {
        return (((x >> TILE_BITS) & 7) << 3) | ((y >> TILE_BITS) & 7);
    }

    private static int slot(int x, int y) {
        return ((x & TILE_MASK) << TILE_BITS) | (y & TILE_MASK);
    }
}
