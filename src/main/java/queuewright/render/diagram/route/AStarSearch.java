package queuewright.render.diagram.route;

import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import queuewright.model.Point;

/**
 * Finds one route by A* over (grid point, direction, bend points passed), inside a window around its ends. A search that takes
 * too long starts again with a larger weight on the heuristic; if all fail, the route is empty.
 */
final class AStarSearch {
    private static final int MARGIN = 32;
    private static final int MOST_STATES = 6_000_000;
    private static final int MOST_EXPANSIONS = 40_000;

    /** What the estimate takes a step to cost, attempt by attempt. The first gives about the best route. */
    private static final int[] HEURISTIC_WEIGHTS = {9, 18, 40, 120};

    /** The expansions that a quick attempt gets, besides a few for each step between the ends. */
    private static final int QUICK_EXPANSIONS = 9_000;

    private final Grid grid;
    private final Frontier frontier = new Frontier();

    /** By state: the best cost so far plus 1, negated once it is final, and the state before. Zero between searches. */
    private int[] best = new int[0];

    private int[] before = new int[0];
    private final int[] touched = new int[3 * MOST_EXPANSIONS + 1];
    private int touchedCount;

    private List<GridPoint> goals = List.of();
    private int[] beyond = new int[0];
    private int left;
    private int top;
    private int width;
    private int height;

    AStarSearch(Grid grid) {
        this.grid = grid;
    }

    /** Every point of the route; empty if none was found in time. */
    List<GridPoint> find(RouteRequest demand, List<Point> bends, boolean quick) {
        goals = Stream.concat(
                        bends.stream().map(GridPoint::near),
                        Stream.of(demand.to().stop()))
                .toList();
        List<BoxBorder> bypassed = bypassed(demand);
        if (!frame(demand.from().stop(), bypassed)) {
            return List.of();
        }
        RouteCosts costs = new RouteCosts(grid, demand, bypassed);
        List<GridPoint> route = List.of();
        for (int attempt = 0; attempt < HEURISTIC_WEIGHTS.length && route.isEmpty(); attempt++) {
            int limit = quick && attempt < HEURISTIC_WEIGHTS.length - 1
                    ? QUICK_EXPANSIONS + 2 * demand.span()
                    : MOST_EXPANSIONS;
            route = run(demand, costs, HEURISTIC_WEIGHTS[attempt], Math.min(MOST_EXPANSIONS, limit));
            frontier.clear();
            while (touchedCount > 0) {
                best[touched[--touchedCount]] = 0;
            }
        }
        return route;
    }

    /** Of those that the search may meet. */
    private List<BoxBorder> bypassed(RouteRequest demand) {
        Rectangle near = around(demand.from().stop());
        return grid.boxes().stream()
                .filter(each -> each.bounds().intersects(near) && each.isBypassedBy(demand))
                .toList();
    }

    private Rectangle around(GridPoint start) {
        Rectangle window = new Rectangle(start.x(), start.y(), 0, 0);
        goals.forEach(goal -> window.add(goal.x(), goal.y()));
        window.grow(MARGIN, MARGIN);
        return window;
    }

    private boolean frame(GridPoint start, List<BoxBorder> bypassed) {
        Rectangle window = around(start);
        for (BoxBorder each : bypassed) {
            Rectangle way = new Rectangle(each.bounds());
            way.grow(MARGIN / 4, MARGIN / 4);
            window.add(way);
        }
        left = window.x;
        top = window.y;
        width = window.width + 1;
        height = window.height + 1;
        long states = 4L * width * height * goals.size();
        if (states > MOST_STATES) {
            return false;
        }
        if (states > best.length) {
            best = new int[(int) Math.min(MOST_STATES, 2 * states)];
            before = new int[best.length];
        }
        beyond = new int[goals.size()];
        for (int leg = goals.size() - 2; leg >= 0; leg--) {
            beyond[leg] = beyond[leg + 1]
                    + goals.get(leg)
                            .distance(goals.get(leg + 1).x(), goals.get(leg + 1).y());
        }
        return true;
    }

    private List<GridPoint> run(RouteRequest demand, RouteCosts costs, int weight, int limit) {
        GridPoint start = demand.from().stop();
        GridPoint end = demand.to().stop();
        GridDirection last = demand.to().heading();
        int aside = demand.ownHead() ? 1 : 0;
        int upperGoal = state(end.x() + last.dx, end.y() - aside, last, goals.size() - 1);
        int lowerGoal = state(end.x() + last.dx, end.y() + aside, last, goals.size() - 1);
        int first = state(start.x(), start.y(), demand.from().departure(), legAt(start.x(), start.y(), 0));
        offer(first, first, 1, 0);
        for (int expansions = 0; expansions < limit && !frontier.isEmpty(); ) {
            int state = frontier.removeCheapest();
            int cost = best[state];
            if (state == upperGoal || state == lowerGoal) {
                return trace(before[state]);
            }
            if (cost < 0) {
                continue;
            }
            best[state] = -cost;
            expansions++;
            GridDirection heading = GridDirection.of(state & 3);
            int x = left + (state >> 2) % width;
            int y = top + (state >> 2) / width % height;
            int leg = (state >> 2) / width / height;
            for (int turn = -1; turn <= 1; turn++) {
                GridDirection next = heading.turned(turn);
                int nextX = x + next.dx;
                int nextY = y + next.dy;
                if (nextX >= left && nextX < left + width && nextY >= top && nextY < top + height) {
                    int nextLeg = legAt(nextX, nextY, leg);
                    int nextState = state(nextX, nextY, next, nextLeg);
                    if (best[nextState] >= 0) {
                        int estimate = nextState == upperGoal || nextState == lowerGoal
                                ? 0
                                : estimate(nextX, nextY, next, nextLeg, demand, weight);
                        offer(
                                nextState,
                                state,
                                cost
                                        + costs.of(x, y, heading, next)
                                        + (strays(nextX, nextY, leg) ? RouteCosts.ASTRAY : 0),
                                estimate);
                    }
                }
            }
        }
        return List.of();
    }

    private int estimate(int x, int y, GridDirection heading, int leg, RouteRequest demand, int weight) {
        GridDirection last = demand.to().heading();
        int slack = demand.ownHead() ? 1 : 0;
        GridPoint goal = goals.get(leg);
        int bends = 0;
        if (leg == goals.size() - 1) {
            boolean ahead = (goal.x() - x) * last.dx >= 0;
            if (heading == last) {
                bends = !ahead ? 4 : Math.abs(goal.y() - y) <= slack ? 0 : 2;
            } else {
                bends = heading.isHorizontal() ? 2 : ahead && (goal.y() - y) * heading.dy >= -slack ? 1 : 3;
            }
        }
        return weight * (goal.distance(x, y) + beyond[leg]) + bends * weight * RouteCosts.BEND / (RouteCosts.STEP + 2);
    }

    /** Two bends in line are the ends of a stretch that the user has placed. */
    private boolean strays(int x, int y, int leg) {
        if (leg == 0 || leg == goals.size() - 1) {
            return false;
        }
        GridPoint from = goals.get(leg - 1);
        GridPoint to = goals.get(leg);
        return from.x() == to.x() ? x != to.x() : from.y() == to.y() && y != to.y();
    }

    private int legAt(int x, int y, int leg) {
        int next = leg;
        while (next < goals.size() - 1 && goals.get(next).distance(x, y) == 0) {
            next++;
        }
        return next;
    }

    private void offer(int state, int from, int cost, int estimate) {
        if (best[state] == 0) {
            touched[touchedCount++] = state;
        } else if (best[state] <= cost) {
            return;
        }
        best[state] = cost;
        before[state] = from;
        frontier.add(state, cost + estimate);
    }

    private int state(int x, int y, GridDirection heading, int leg) {
        return 4 * ((leg * height + y - top) * width + x - left) + heading.index;
    }

    private List<GridPoint> trace(int last) {
        List<GridPoint> stops = new ArrayList<>();
        for (int state = last; ; state = before[state]) {
            stops.add(new GridPoint(left + (state >> 2) % width, top + (state >> 2) / width % height));
            if (before[state] == state) {
                Collections.reverse(stops);
                return stops;
            }
        }
    }
}
