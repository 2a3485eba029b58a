package queuewright.render.diagram.route;

import java.awt.geom.Rectangle2D;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import queuewright.model.Point;

/** Routes arcs orthogonally around obstacles. When an obstacle is added or removed, only the routes near it are found again. */
public final class Router {
    /**
     * Those that the user has shaped come first, and then short forward arcs, which have the least choice. Then returns,
     * inner before outer and lower before upper.
     */
    private static final Comparator<Wire> ORDER = Comparator.comparing(
            Wire::demand,
            Comparator.comparing((RouteRequest demand) -> demand.bends().isEmpty())
                    .thenComparing(RouteRequest::returns)
                    .thenComparing(demand -> !demand.isLoop())
                    .thenComparingDouble(
                            demand -> demand.returns() ? -demand.to().at().x() : 0)
                    .thenComparingDouble(
                            demand -> demand.returns() ? -demand.from().at().y() : 0)
                    .thenComparingInt(RouteRequest::span)
                    .thenComparingDouble(demand -> -demand.from().at().y())
                    .thenComparingDouble(demand -> demand.to().at().y())
                    .thenComparingDouble(demand -> demand.from().at().x())
                    .thenComparingDouble(demand -> demand.to().at().x()));

    /** A route this near an obstacle may have been bent by it. */
    private static final double INFLUENCE = 10;

    /** How far to try moving a route whose label has no room. */
    private static final double[] DETOURS = {20, -20, 50, -50, 80, -100};

    /** More routes than this are found by the quick search, and never all anew. */
    private static final int FEW = 60;

    /** In steps. A longer route makes way only after a drag, or a frame would cost more the larger the drawing. */
    private static final int LONG = 150;

    private final Grid grid = new Grid();
    private final AStarSearch search = new AStarSearch(grid);
    private final Set<Wire> pending = new LinkedHashSet<>();
    private final Set<Wire> laid = new LinkedHashSet<>();
    private final Set<Wire> deferred = new LinkedHashSet<>();
    /** The routes whose labels are checked once all routes are found, each with whether its label claims its place meanwhile. */
    private final Map<Wire, Boolean> unchecked = new LinkedHashMap<>();

    private final Consumer<Rectangle2D> damage;
    private boolean quick;

    /** {@code damage} is told of every area whose picture changes. */
    public Router(Consumer<Rectangle2D> damage) {
        this.damage = damage;
    }

    public Wire add(RouteRequest demand) {
        Wire wire = new Wire(demand);
        pending.add(wire);
        report(wire);
        return wire;
    }

    public void remove(Wire wire) {
        ripUp(wire);
        pending.remove(wire);
        report(wire);
    }

    /** Adds an obstacle, or takes it away. */
    public void obstacle(Rectangle2D box, boolean present) {
        grid.block(box, present ? 1 : -1);
        grid.wiresIn(new Rectangle2D.Double(
                        box.getX() - INFLUENCE,
                        box.getY() - INFLUENCE,
                        box.getWidth() + 2 * INFLUENCE,
                        box.getHeight() + 2 * INFLUENCE))
                .forEach(this::invalidate);
    }

    /** Keeps other routes away from a port, or lets them back. */
    public void port(Port port, boolean present) {
        GridPoint stop = port.stop();
        grid.open(stop.x(), stop.y()).ports += present ? 1 : -1;
        grid.open(stop.x() + (port.at().x() > port.clear().x() ? 1 : -1), stop.y()).ports += present ? 1 : -1;
    }

    /**
     * Adds the closed border of a region, or takes it away. Routes never follow it, and cross it only to reach an end or
     * a bend inside.
     */
    public void border(List<Point> corners, boolean present) {
        Set<Wire> met = grid.enclose(new BoxBorder(corners), present);
        if (present) {
            met.forEach(this::invalidate);
        }
    }

    /** Moves all obstacles, ports and routes by whole steps of the grid, without finding a route anew. There must be no borders. */
    public void shift(Point by) {
        grid.shift(GridPoint.near(by));
        Stream.concat(laid.stream(), pending.stream()).forEach(wire -> wire.shift(by));
    }

    /** During a drag, a good route now is better than the best one later. */
    public void setQuick(boolean on) {
        quick = on;
        if (!on) {
            deferred.forEach(this::ripUp);
            deferred.clear();
        }
    }

    /** Has the routes of a small drawing found anew, which gives the picture that reopening it would. */
    public void restart() {
        if (!isLarge()) {
            List.copyOf(laid).forEach(this::ripUp);
        }
    }

    private boolean isLarge() {
        return laid.size() + pending.size() > FEW;
    }

    /** Finds the routes that are due for as long as {@code goOn} allows, and tells whether all are found. */
    public boolean settle(BooleanSupplier goOn) {
        for (Wire wire : pending.stream().sorted(ORDER).toList()) {
            lay(wire);
            if (!goOn.getAsBoolean()) {
                break;
            }
        }
        if (pending.isEmpty()) {
            unchecked.forEach(this::clearLabel);
            unchecked.clear();
        }
        return pending.isEmpty();
    }

    /** How much a label in this box would hide; 0 where there is nothing. */
    public int overlap(Rectangle2D box) {
        return grid.overlap(box, null);
    }

    private void invalidate(Wire wire) {
        if (quick && wire.stops().size() > LONG) {
            deferred.add(wire);
        } else {
            ripUp(wire);
        }
    }

    private void lay(Wire wire) {
        List<Point> corners = wire.corners();
        Rectangle2D label = wire.label();
        Rectangle2D bounds = wire.bounds();
        boolean fits = attempt(wire, wire.demand().bends())
                || (wire.demand().bends().isEmpty() && !quick && !isLarge() && makeRoomForLabel(wire));
        if (!wire.label().isEmpty()) {
            grid.block(wire.label(), fits ? 1 : 0);
            unchecked.put(wire, fits);
        }
        pending.remove(wire);
        laid.add(wire);
        if (!corners.equals(wire.corners()) || !label.equals(wire.label())) {
            damage.accept(bounds);
            report(wire);
        }
    }

    /** Lays a route through some points, and tells whether its label hides nothing. */
    private boolean attempt(Wire wire, List<Point> bends) {
        wire.follow(search.find(wire.demand(), bends, quick || isLarge()));
        grid.lay(wire, wire.stops(), true);
        if (wire.label().isEmpty()) {
            return true;
        }
        wire.labelAt(LabelSpots.best(grid, wire));
        return LabelSpots.isClear(grid, wire);
    }

    /** Moves a route to where its label fits, unless that takes more corners. */
    private boolean makeRoomForLabel(Wire wire) {
        Point middle = wire.middle();
        int corners = wire.corners().size();
        if (corners == 2) {
            return false;
        }
        for (double detour : DETOURS) {
            grid.lay(wire, wire.stops(), false);
            if (attempt(wire, List.of(new Point(middle.x(), middle.y() + detour)))
                    && wire.corners().size() <= corners) {
                return true;
            }
        }
        grid.lay(wire, wire.stops(), false);
        return attempt(wire, List.of());
    }

    /** A label that has no room on its route, or has lost it to a later one, goes beside the route. */
    private void clearLabel(Wire wire, boolean claimed) {
        grid.block(wire.label(), claimed ? -1 : 0);
        if (!LabelSpots.isClear(grid, wire)) {
            report(wire);
            wire.labelAt(LabelSpots.best(grid, wire));
            LabelSpots.setAside(grid, wire);
            report(wire);
        }
        grid.block(wire.label(), 1);
    }

    private void ripUp(Wire wire) {
        if (laid.remove(wire)) {
            grid.lay(wire, wire.stops(), false);
            if (!wire.label().isEmpty() && !Boolean.FALSE.equals(unchecked.remove(wire))) {
                grid.block(wire.label(), -1);
            }
            pending.add(wire);
        }
    }

    private void report(Wire wire) {
        damage.accept(wire.bounds());
    }
}
