package queuewright.render.diagram.route;

import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import queuewright.model.Point;

/** The route of one arc. Until the router has found it, it is a plain line that ignores obstacles. */
public final class Wire {
    private static final double LANE = 90;

    private RouteRequest demand;
    private List<GridPoint> stops = List.of();
    private List<Point> corners = List.of();
    private Rectangle2D label = new Rectangle2D.Double();
    private Rectangle2D bounds = new Rectangle2D.Double();
    private Point tie = new Point(0, 0);

    Wire(RouteRequest demand) {
        this.demand = demand;
        follow(List.of());
    }

    public RouteRequest demand() {
        return demand;
    }

    /** From port to port, with the corners between. */
    public List<Point> corners() {
        return corners;
    }

    /** Empty if it has no label. */
    public Rectangle2D label() {
        return label;
    }

    /** The point of the line that the label belongs to. It lies outside a label that has no room on the line. */
    public Point tie() {
        return tie;
    }

    /** Of the line and the label. */
    public Rectangle2D bounds() {
        return bounds;
    }

    public double distance(Point point) {
        double least = Double.POSITIVE_INFINITY;
        for (int i = 1; i < corners.size(); i++) {
            least = Math.min(least, segment(i).ptSegDist(point.x(), point.y()));
        }
        return least;
    }

    /** Whether the line or the label comes into a box. */
    public boolean touches(Rectangle2D box) {
        if (!bounds.intersects(box)) {
            return false;
        }
        for (int i = 1; i < corners.size(); i++) {
            if (box.intersectsLine(segment(i))) {
                return true;
            }
        }
        return label.intersects(box) || box.intersectsLine(tie.x(), tie.y(), label.getCenterX(), label.getCenterY());
    }

    /** The straight piece that ends at a corner. */
    public Line2D segment(int corner) {
        Point from = corners.get(corner - 1);
        Point to = corners.get(corner);
        return new Line2D.Double(from.x(), from.y(), to.x(), to.y());
    }

    /** The corners of the stretch on which this line and another start together, or else end together; fewer than two if none. */
    public List<Point> trunk(Wire other, boolean atStart) {
        List<Point> trunk = new ArrayList<>();
        for (int i = 0; i < Math.min(corners.size(), other.corners.size()); i++) {
            Point own = corners.get(atStart ? i : corners.size() - 1 - i);
            Point theirs = other.corners.get(atStart ? i : other.corners.size() - 1 - i);
            if (own.equals(theirs)) {
                trunk.add(own);
                continue;
            }
            if (i > 0) {
                Point last = trunk.get(i - 1);
                double along =
                        (own.x() - last.x()) * (theirs.x() - last.x()) + (own.y() - last.y()) * (theirs.y() - last.y());
                if (along > 0) {
                    trunk.add(along < Point2D.distanceSq(own.x(), own.y(), last.x(), last.y()) ? theirs : own);
                }
            }
            break;
        }
        if (!atStart) {
            Collections.reverse(trunk);
        }
        return trunk;
    }

    /** The middle of the longest piece. */
    public Point middle() {
        Line2D longest = IntStream.range(1, corners.size())
                .mapToObj(this::segment)
                .max(Comparator.comparingDouble(line -> line.getP1().distance(line.getP2())))
                .orElseThrow();
        return new Point((longest.getX1() + longest.getX2()) / 2, (longest.getY1() + longest.getY2()) / 2);
    }

    List<GridPoint> stops() {
        return stops;
    }

    /** No stops stand for the plain line. */
    void follow(List<GridPoint> route) {
        stops = route;
        List<Point> points = new ArrayList<>(List.of(demand.from().at()));
        (route.isEmpty() ? plain() : route.stream().map(GridPoint::point).toList())
                .forEach(point -> extend(points, point));
        extend(
                points,
                new Point(demand.to().at().x(), points.get(points.size() - 1).y()));
        corners = List.copyOf(points);
        labelAt(middle());
    }

    void shift(Point by) {
        GridPoint steps = GridPoint.near(by);
        demand = demand.shifted(by);
        stops = stops.stream()
                .map(stop -> new GridPoint(stop.x() + steps.x(), stop.y() + steps.y()))
                .toList();
        corners = corners.stream().map(by::plus).toList();
        labelAt(by.plus(new Point(label.getCenterX(), label.getCenterY())));
    }

    Rectangle2D labelAround(Point middle) {
        return new Rectangle2D.Double(
                middle.x() - demand.labelWidth() / 2,
                middle.y() - demand.labelHeight() / 2,
                demand.labelWidth(),
                demand.labelHeight());
    }

    void labelAt(Point middle) {
        labelAt(middle, middle);
    }

    void labelAt(Point middle, Point onLine) {
        tie = onLine;
        label = labelAround(middle);
        Rectangle2D all = label.getBounds2D();
        corners.forEach(corner -> all.add(corner.x(), corner.y()));
        bounds = new Rectangle2D.Double(all.getX() - 6, all.getY() - 6, all.getWidth() + 12, all.getHeight() + 12);
    }

    private List<Point> plain() {
        Point start = demand.from().clear();
        Point end = demand.to().clear();
        double y = demand.returns() ? Math.max(start.y(), end.y()) + LANE : end.y();
        return List.of(start, new Point(start.x(), y), new Point(end.x(), y), end);
    }

    private static void extend(List<Point> points, Point next) {
        int size = points.size();
        if (size >= 2) {
            Point a = points.get(size - 2);
            Point b = points.get(size - 1);
            if ((a.x() == b.x() && b.x() == next.x()) || (a.y() == b.y() && b.y() == next.y())) {
                points.remove(size - 1);
            }
        }
        points.add(next);
    }
}
