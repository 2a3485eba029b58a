package queuewright.render.diagram.route;

import java.awt.Rectangle;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** The route search's cost of a grid step: length, bends, crossings and obstacles. Nothing is forbidden, so there is always a route. */
final class RouteCosts {
    static final int STEP = 10;
    static final int BEND = 60;
    static final int ASTRAY = 100;
    private static final int SHARED_STEP = 8;
    private static final int SHARED_BEND = 30;
    private static final int LATE_BEND = 30;
    private static final int CROSSING = 260;
    private static final int OVERLAP = 600;
    private static final int BLOCKED = 800;
    private static final int RIM = 9;
    private static final int PORT = 400;
    private static final int INTO_BYPASSED = 3000;
    private static final int IN_LINE = 200;
    private static final int NEARLY_IN_LINE = 50;
    private static final int ALONG_BORDER = 120;
    private static final int ACROSS_BORDER = 110;
    private static final int BESIDE = 9;
    private static final int WRONG_SIDE = 4;
    private static final int LINGERING = 4;
    private static final int OWN_WAY_BACK = 14;
    private static final int NO_ROOM_FOR_LABEL = 30;

    private final Grid grid;
    private final RouteRequest demand;
    private final Set<BoxBorder> bypassed = Collections.newSetFromMap(new IdentityHashMap<>());
    /** The boxes that the route starts in and ends outside of. */
    private final List<Rectangle> left;

    private final GridPoint start;
    private final GridPoint end;
    private final boolean returns;
    private final boolean loop;
    private final boolean labelled;
    private final boolean follows;
    private final int lane;
    private final int endLane;
    private final int level;

    RouteCosts(Grid grid, RouteRequest demand, List<BoxBorder> bypassed) {
        this.grid = grid;
        this.demand = demand;
        this.bypassed.addAll(bypassed);
        start = demand.from().stop();
        end = demand.to().stop();
        returns = demand.returns();
        left = grid.boxes().stream()
                .map(BoxBorder::bounds)
                .filter(box -> box.contains(start.x(), start.y()) && !box.contains(end.x(), end.y()))
                .toList();
        loop = demand.isLoop();
        labelled = demand.labelWidth() > 0;
        follows = demand.returns()
                && !labelled
                && IntStream.rangeClosed(end.y() - 1, end.y() + 1)
                        .boxed()
                        .flatMap(y -> Arrays.stream(GridDirection.values())
                                .flatMap(side -> grid.uses(end.x(), y, side).stream()))
                        .map(use -> use.wire().demand())
                        .anyMatch(other ->
                                other.returns() && !other.isLoop() && other.to().equals(demand.to()));
        endLane = end.x() - demand.to().heading().dx;
        // A return turns off at its port, well before the forward arcs of that port part.
        int out = demand.returns() ? (demand.fansOut() ? 0 : 1) : 2;
        lane = demand.fansOut() || demand.returns() || labelled
                ? start.x() + out * demand.from().heading().dx
                : endLane;
        level = loop ? start.y() : Math.min(start.y(), end.y());
    }

    /** The cost of leaving a point, which was reached with one heading, with another or the same. */
    int of(int x, int y, GridDirection before, GridDirection after) {
        List<Grid.Use> uses = grid.uses(x, y, after);
        boolean shared = !uses.isEmpty() && mayJoin(uses, after);
        int cost = junction(x, y, before, after, shared)
                + (changesSides(x, y, before, shared ? uses : List.of()) ? OVERLAP : 0);
        Grid.Cell next = grid.at(x + after.dx, y + after.dy);
        cost += next.blocked > 0 ? BLOCKED : next.rim > 0 ? RIM : 0;
        cost += next.ports > 0 && !isAtPort(x + after.dx, y + after.dy) && !endsAt(x, y) ? PORT : 0;
        for (int i = 0; i < next.boxes.size(); i++) {
            cost += bypassed.contains(next.boxes.get(i)) ? INTO_BYPASSED : 0;
        }
        cost += borders(next, after) > 0 ? ALONG_BORDER : 0;
        cost += borders(next, after.turned(1)) > 0 ? ACROSS_BORDER : 0;
        if (shared) {
            // A label needs a stretch that is its arc's alone, so such an arc joins others late.
            return cost
                    + (labelled && isBack(after)
                            ? NO_ROOM_FOR_LABEL
                            : labelled && !sameStart(uses) ? STEP + 1 : SHARED_STEP);
        }
        return cost
                + STEP
                + (uses.isEmpty() ? 0 : OVERLAP)
                + beside(x, y, after, 1)
                + beside(x, y, after, 3)
                + style(x, y, after);
    }

    private int junction(int x, int y, GridDirection before, GridDirection after, boolean shared) {
        if (before == after) {
            boolean crosses = !shared
                    && !grid.uses(x, y, after.turned(1)).isEmpty()
                    && !grid.uses(x, y, after.turned(3)).isEmpty()
                    && grid.uses(x, y, after.turned(2)).isEmpty();
            return crosses ? CROSSING : 0;
        }
        boolean along = shared && !grid.uses(x, y, before.turned(2)).isEmpty();
        int cost = (along ? SHARED_BEND : BEND) + (!after.isHorizontal() || !endsAt(x, y) ? 0 : LATE_BEND);
        if (isAtPort(x, y)) {
            return cost;
        }
        boolean touches = hasStranger(grid.uses(x, y, before)) || hasStranger(grid.uses(x, y, after.turned(2)));
        return cost
                + (touches ? OVERLAP : 0)
                + (along ? 0 : inLine(x, y, after.isHorizontal() ? after.turned(2) : before));
    }

    /** The eye carries a level line on beyond its corner, and must not find another arc there. */
    private int inLine(int x, int y, GridDirection beyond) {
        int far = x + 3 * beyond.dx;
        return hasStranger(grid.uses(far, y, beyond))
                ? IN_LINE
                : hasStranger(grid.uses(far, y - 1, beyond)) || hasStranger(grid.uses(far, y + 1, beyond))
                        ? NEARLY_IN_LINE
                        : 0;
    }

    /** Whether the route may end at a point of the grid. */
    private boolean endsAt(int x, int y) {
        return x == end.x() && Math.abs(y - end.y()) == (demand.ownHead() ? 1 : 0);
    }

    private boolean isAtPort(int x, int y) {
        return start.distance(x, y) == 0 || endsAt(x, y);
    }

    /** Joining a route from the same node, or leaving one to the same node, would be a crossing in disguise. */
    private boolean changesSides(int x, int y, GridDirection before, List<Grid.Use> ahead) {
        List<Grid.Use> behind = grid.uses(x, y, before.turned(2));
        if (behind.isEmpty()) {
            return !ahead.isEmpty() && sameStart(ahead) && start.distance(x, y) > 0;
        }
        return ahead.isEmpty() && !sameStart(behind) && !endsAt(x, y);
    }

    private int beside(int x, int y, GridDirection heading, int quarters) {
        GridDirection side = heading.turned(quarters);
        return !grid.uses(x + side.dx, y + side.dy, heading).isEmpty()
                        || borders(grid.at(x + side.dx, y + side.dy), heading) > 0
                ? BESIDE
                : 0;
    }

    /** As in textbooks: branches share an upright lane, returns to one node join and run below, and loops above. */
    private int style(int x, int y, GridDirection heading) {
        if (!heading.isHorizontal()) {
            // Beyond its port, a return leaves a lane in which those of the nodes above can join it.
            return x == lane || (x == endLane && returns) ? 0 : x == start.x() && returns ? WRONG_SIDE : 1;
        }
        if (!isBack(heading)) {
            return 0;
        }
        int cost = (follows ? OWN_WAY_BACK : 0) + ((loop ? y > level : y < level) ? WRONG_SIDE : 0);
        for (int i = 0; i < left.size(); i++) {
            Rectangle box = left.get(i);
            cost += box.contains(x, y) ? LINGERING : 0;
        }
        return cost;
    }

    private boolean isBack(GridDirection heading) {
        return heading == demand.from().heading().turned(2)
                && demand.from().flipped() == demand.to().flipped();
    }

    private static int borders(Grid.Cell cell, GridDirection along) {
        return along.isHorizontal() ? cell.horizontalBorders : cell.verticalBorders;
    }

    private boolean mayJoin(List<Grid.Use> uses, GridDirection heading) {
        for (int i = 0; i < uses.size(); i++) {
            Grid.Use use = uses.get(i);
            if (use.heading() != heading) {
                return false;
            }
        }
        return !hasStranger(uses);
    }

    private boolean sameStart(List<Grid.Use> uses) {
        for (int i = 0; i < uses.size(); i++) {
            Grid.Use use = uses.get(i);
            if (!use.wire().demand().from().node().equals(demand.from().node())) {
                return false;
            }
        }
        return true;
    }

    private boolean hasStranger(List<Grid.Use> uses) {
        for (int i = 0; i < uses.size(); i++) {
            Grid.Use use = uses.get(i);
            if (!demand.mayRunWith(use.wire().demand())) {
                return true;
            }
        }
        return false;
    }
}
