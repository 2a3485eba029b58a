package queuewright.render.diagram.route;

import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.IntStream;
import queuewright.model.Point;

/** Places an arc's label on its route: on a horizontal segment that no other arc shares, clear of obstacles and near the start. */
final class LabelSpots {
    /** So that labels of branches line up in the middle of short stretches, but do not stray far along long ones. */
    private static final int ENOUGH_ROOM = 14;

    private static final int MOST_TRIED = 250;

    /** The cost of what a label hides, and of its standing aside. */
    private static final double HIDING = 12;

    private static final double ASIDE = 20;

    /** In steps from the route. */
    private static final int FARTHEST = 12;

    private static final int MOST_TIES = 12;
    private static final int[][] WAYS = {{0, -1}, {0, 1}, {-1, -1}, {1, -1}, {-1, 1}, {1, 1}, {-1, 0}, {1, 0}};

    /** Kept clear around a label on its route, and around one that stands aside. */
    private static final double GAP = 4;

    private static final double GAP_ASIDE = 9;

    private LabelSpots() {}

    static Point best(Grid grid, Wire wire) {
        List<GridPoint> stops = wire.stops();
        Point best = wire.middle();
        double least = Double.POSITIVE_INFINITY;
        for (int i = 1; i < Math.min(MOST_TRIED, stops.size() - 1); i++) {
            GridPoint stop = stops.get(i);
            boolean level = GridDirection.between(stop, stops.get(i + 1)).isHorizontal();
            int needed = Grid.above(
                            (level ? wire.demand().labelWidth() : wire.demand().labelHeight()) / 2)
                    + 1;
            int room = Math.min(ownRun(grid, stops, i, 1), ownRun(grid, stops, i, -1));
            double cost =
                    (level ? 0 : 25) + 20.0 * Math.max(0, needed - room) + (room == 0 ? 100 : 0) - room + 0.01 * i;
            if (cost < least) {
                Rectangle2D box = padded(wire.labelAround(stop.point()), GAP);
                cost += HIDING * grid.overlap(box, wire) + grid.crowding(box);
                if (cost < least) {
                    least = cost;
                    best = stop.point();
                }
            }
        }
        return best;
    }

    static boolean isClear(Grid grid, Wire wire) {
        return grid.overlap(padded(wire.label(), GAP), wire) == 0;
    }

    /** Moves a label that hides something off its route, if it hides less there, and ties it to a point that is the route's alone. */
    static void setAside(Grid grid, Wire wire) {
        double least = HIDING * grid.overlap(padded(wire.label(), GAP), wire);
        for (Point tie : ties(grid, wire)) {
            for (int[] way : WAYS) {
                double cost = 0;
                for (int step = 1; step <= FARTHEST && cost < least; step++) {
                    double away = step * Grid.STEP;
                    Point middle = new Point(
                            tie.x() + way[0] * (away + wire.demand().labelWidth() / 2),
                            tie.y() + way[1] * (away + wire.demand().labelHeight() / 2));
                    cost = ASIDE + leader(grid, tie, middle, wire.labelAround(middle));
                    double total = cost + HIDING * grid.overlap(padded(wire.labelAround(middle), GAP_ASIDE), null);
                    if (total < least) {
                        least = total;
                        wire.labelAt(middle, tie);
                    }
                }
            }
        }
    }

    /** The middles of the steps that no other route shares, or else a point by the arrowhead. */
    private static List<Point> ties(Grid grid, Wire wire) {
        List<GridPoint> stops = wire.stops();
        List<Point> ties = IntStream.range(0, stops.size() - 1)
                .filter(i -> ownRun(grid, stops, i, 1) > 0)
                .limit(MOST_TIES)
                .mapToObj(i -> new Point(
                        Grid.STEP * (stops.get(i).x() + stops.get(i + 1).x()) / 2,
                        Grid.STEP * (stops.get(i).y() + stops.get(i + 1).y()) / 2))
                .toList();
        Point end = wire.corners().get(wire.corners().size() - 1);
        return ties.isEmpty()
                ? List.of(new Point((end.x() + wire.demand().to().clear().x()) / 2, end.y()))
                : ties;
    }

    /** The cost of the line to a label: its length, and what it passes over. */
    private static double leader(Grid grid, Point tie, Point middle, Rectangle2D label) {
        double length = Math.hypot(middle.x() - tie.x(), middle.y() - tie.y());
        double cost = 0;
        for (double part = Grid.STEP / length; part < 1; part += Grid.STEP / length) {
            Point at = new Point(tie.x() + part * (middle.x() - tie.x()), tie.y() + part * (middle.y() - tie.y()));
            Point near = Grid.snap(at);
            cost += label.contains(at.x(), at.y())
                    ? 0
                    : 4 + 3 * grid.overlap(new Rectangle2D.Double(near.x(), near.y(), 0, 0), null);
        }
        return cost;
    }

    private static Rectangle2D padded(Rectangle2D label, double gap) {
        return new Rectangle2D.Double(
                label.getX() - gap, label.getY() - gap, label.getWidth() + 2 * gap, label.getHeight() + 2 * gap);
    }

    /** The steps, forwards or backwards, for which the route goes straight on and is alone. */
    private static int ownRun(Grid grid, List<GridPoint> stops, int index, int direction) {
        GridDirection heading = GridDirection.between(stops.get(index), stops.get(index + 1));
        int run = 0;
        for (int i = direction > 0 ? index : index - 1;
                i >= 0 && i < stops.size() - 1 && run < ENOUGH_ROOM;
                i += direction) {
            GridPoint stop = stops.get(i);
            if (GridDirection.between(stop, stops.get(i + 1)) != heading
                    || grid.uses(stop.x(), stop.y(), heading).size() > 1) {
                break;
            }
            run++;
        }
        return run;
    }
}
