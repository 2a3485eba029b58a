package queuewright.ui.canvas.board;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import queuewright.model.Point;
import queuewright.render.diagram.Boxes;
import queuewright.render.diagram.NodeFigure;
import queuewright.render.diagram.paint.Highlights;
import queuewright.render.diagram.route.Grid;

/** Snaps a point to the grid, and into line with nodes that are nearly level with it or nearly above it. */
public final class Guides {
    private static final double REACH = 12;

    private final List<Point> others;
    private final double reach;
    private Point snapped = new Point(0, 0);
    private List<Point> partners = List.of();

    public Guides(DrawingView board, Set<String> moving) {
        others = board.diagram().figures().stream()
                .filter(figure -> !moving.contains(figure.node().name()))
                .map(NodeFigure::middle)
                .toList();
        reach = REACH / Math.max(0.5, board.viewport().zoom());
    }

    public Point snap(Point point, boolean free) {
        Optional<Point> above = free ? Optional.empty() : nearest(point, Point::x);
        Optional<Point> level = free ? Optional.empty() : nearest(point, Point::y);
        partners = Stream.concat(above.stream(), level.stream()).toList();
        snapped =
                Grid.snap(new Point(above.orElse(point).x(), level.orElse(point).y()));
        return snapped;
    }

    public void paint(Highlights highlights) {
        partners.forEach(partner -> highlights.guide(partner, snapped));
    }

    private Optional<Point> nearest(Point point, ToDoubleFunction<Point> coordinate) {
        return others.stream()
                .filter(other -> Math.abs(coordinate.applyAsDouble(other) - coordinate.applyAsDouble(point)) <= reach)
                .min(Comparator.comparingDouble(other -> Boxes.distance(other, point)));
    }
}
