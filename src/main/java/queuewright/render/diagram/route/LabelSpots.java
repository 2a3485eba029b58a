package queuewright.render.diagram.route;

import java.awt.geom.Rectangle2D;
import java.util.List;
import queuewright.model.Point;

/** Places an arc's label on its route: on a horizontal segment that no other arc shares, clear of obstacles and near the start. */
final class LabelSpots {
    /** So that labels of branches line up in the middle of short stretches, but do not stray far along long ones. */
    private static final int ENOUGH_ROOM = 14;

    private static final int MOST_TRIED = 250;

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
                Rectangle2D box = padded(wire.labelAround(stop.point()));
                cost += 12.0 * grid.overlap(box, wire) + grid.crowding(box);
                if (cost < least) {
                    least = cost;
                    best = stop.point();
                }
            }
        }
        return best;
    }

    static Rectangle2D padded(Rectangle2D label) {
        return new Rectangle2D.Double(label.getX() - 4, label.getY() - 4, label.getWidth() + 8, label.getHeight() + 8);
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
