package queuewright.render.diagram;

import java.awt.Shape;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import queuewright.model.Element;
import queuewright.model.Point;
import queuewright.model.Resource;
import queuewright.model.keys.ResourceKeys;

/**
 * The geometry of a resource on the drawing: a region around the centers that it covers, with all other centers cut out.
 *
 * @param loops the corners of its outline, and of its holes
 * @param heading the room for its name, its settings and its results
 * @param stacked the results stand on a line of their own
 */
public record ResourceRegion(
        int index,
        Resource resource,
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

    List<Spot> spots() {
        double name = TextStyle.NAME.width(words.title());
        Element element = Element.resource(index);
        return List.of(
                new Spot(
                        new EditableValue(element, ResourceKeys.NAME),
                        new Rectangle2D.Double(heading.getX(), heading.getY(), name, LINE)),
                new Spot(
                        new EditableValue(element, ResourceKeys.CAPACITY),
                        new Rectangle2D.Double(
                                heading.getX() + name + RegionLabel.GAP,
                                heading.getY(),
                                TextStyle.VALUE.width(words.capacity()),
                                LINE)));
    }
}
