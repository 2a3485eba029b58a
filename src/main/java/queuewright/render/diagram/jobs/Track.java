package queuewright.render.diagram.jobs;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import queuewright.model.Point;
import queuewright.render.diagram.Boxes;

/** A polyline along which a job moves in the animation. */
record Track(List<Point> points) {
    private static final int BOW_PIECES = 12;

    /** A parabola whose middle is {@code bulge} to the left of the straight way. */
    static Track bow(Point from, Point to, double bulge) {
        double aside = 4 * bulge / Math.max(1e-9, Boxes.distance(from, to));
        double dx = to.x() - from.x();
        double dy = to.y() - from.y();
        return new Track(IntStream.rangeClosed(0, BOW_PIECES)
                .mapToDouble(i -> (double) i / BOW_PIECES)
                .mapToObj(t -> new Point(
                        from.x() + t * (dx + (1 - t) * aside * dy), from.y() + t * (dy - (1 - t) * aside * dx)))
                .toList());
    }

    double length() {
        double length = 0;
        for (int i = 1; i < points.size(); i++) {
            length += Boxes.distance(points.get(i - 1), points.get(i));
        }
        return length;
    }

    Point start() {
        return points.get(0);
    }

    Point end() {
        return points.get(points.size() - 1);
    }

    Point at(double distance) {
        return upTo(distance).end();
    }

    Track upTo(double distance) {
        List<Point> kept = new ArrayList<>(List.of(start()));
        double left = Math.max(0, distance);
        for (int i = 1; i < points.size() && left > 0; i++) {
            double length = Boxes.distance(points.get(i - 1), points.get(i));
            kept.add(Boxes.towards(points.get(i - 1), points.get(i), Math.min(left, length)));
            left -= length;
        }
        return new Track(kept);
    }

    boolean touches(Rectangle2D box) {
        return IntStream.range(1, points.size())
                .anyMatch(i -> box.intersectsLine(
                        points.get(i - 1).x(),
                        points.get(i - 1).y(),
                        points.get(i).x(),
                        points.get(i).y()));
    }

    Track reversed() {
        List<Point> backwards = new ArrayList<>(points);
        Collections.reverse(backwards);
        return new Track(backwards);
    }

    /** As far as where it comes nearest to a point. */
    Track upTo(Point point) {
        double best = 0;
        for (double distance = 0, length = length(); distance <= length; distance += 4) {
            best = Boxes.distance(at(distance), point) < Boxes.distance(at(best), point) ? distance : best;
        }
        return upTo(best);
    }
}
