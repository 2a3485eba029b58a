package queuewright.render.diagram;

import java.awt.Shape;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import queuewright.edit.groups.Cover;
import queuewright.model.Point;
import queuewright.model.keys.Key;
import queuewright.model.keys.ResourceKeys;
import queuewright.model.keys.TimeoutKeys;

/**
 * The geometry of a resource or a timeout on the drawing: a region around the centers that it covers, with all other centers cut out.
 *
 * @param loops the corners of its outline, and of its holes
 * @param heading the room for its name, its settings and its results
 * @param stacked the results stand on a line of their own
 */
public record CoverRegion(
        Cover cover,
        RegionLabel words,
        Rectangle2D bounds,
        List<List<Point>> loops,
        Rectangle2D heading,
        boolean stacked) {
    public static final double LINE = 18;

    private static final double RADIUS = 12;

    public Shape shape() {
        Path2D path = new Path2D.Double(Path2D.WIND_NON_ZERO);
        for (List<Point> loop : loops) {
            // Starting in the middle of a side lets every corner be rounded.
            Point start = Boxes.middle(Boxes.between(loop.get(loop.size() - 1), loop.get(0)));
            List<Point> points = new ArrayList<>(loop);
            points.add(0, start);
            points.add(start);
            path.append(Boxes.line(points, RADIUS), false);
            path.closePath();
        }
        return path;
    }

    boolean isNearBorder(Point point, double reach) {
        for (List<Point> loop : loops) {
            for (int i = 0; i < loop.size(); i++) {
                if (Boxes.holds(
                        Boxes.grown(Boxes.between(loop.get(i), loop.get((i + 1) % loop.size())), reach), point)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Where a timeout's loss arcs leave: on its lower border, near the corner at which jobs come out. */
    Point lossExit(boolean flipped) {
        int side = flipped ? -1 : 1;
        Point corner = loops.stream()
                .flatMap(List::stream)
                .max(Comparator.comparingDouble(Point::y).thenComparingDouble(each -> side * each.x()))
                .orElse(Boxes.middle(bounds));
        return new Point(corner.x() - side * 70, corner.y());
    }

    List<Spot> spots() {
        double name = TextStyle.NAME.width(words.title());
        List<Spot> spots = new ArrayList<>(List.of(new Spot(
                new EditableValue(cover.element(), cover.isTimeout() ? TimeoutKeys.NAME : ResourceKeys.NAME),
                new Rectangle2D.Double(heading.getX(), heading.getY(), name, LINE))));
        double x = heading.getX() + name + RegionLabel.GAP;
        for (Caption.Span span : words.settings().spans()) {
            Key<?> key = span.key();
            if (key != null) {
                spots.add(new Spot(
                        new EditableValue(cover.element(), key),
                        new Rectangle2D.Double(x, heading.getY(), TextStyle.VALUE.width(span.text()), LINE)));
            }
            x += TextStyle.VALUE.width(span.text() + Caption.SEPARATOR);
        }
        return spots;
    }
}
