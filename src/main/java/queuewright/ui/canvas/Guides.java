package queuewright.ui.canvas;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import queuewright.diagram.Boxes;
import queuewright.diagram.Figure;
import queuewright.diagram.Highlights;
import queuewright.diagram.route.Grid;
import queuewright.model.Point;

/** Snaps a point to the grid, and into line with nodes that are nearly level with it or nearly above it. */
final class Guides {
    private static final double REACH = 12;

    private final List<Point> others;
    private final double reach;
    private Point snapped = new Point(0, 0);
    private List<Point> partners = List.of();

    Guides(Board board, Set<String> moving) {
        others = board.diagram().figures().stream()
                .filter(figure -> !moving.contains(figure.node().name()))
                .map(Figure::middle)
                .toList();
        reach = REACH / Math.max(0.5, board.viewport().zoom());
    }

    Point snap(Point point, boolean free) {
        Optional<Point> above = free ? Optional.empty() : nearest(point, Point::x);
        Optional<Point> level = free ? Optional.empty() : nearest(point, Point::y);
        partners = Stream.concat(above.stream(), level.stream()).toList();
        snapped =
                Grid.snap(new Point(above.orElse(point).x(), level.orElse(point).y()));
        return snapped;
    }

    void paint(Highlights highlights) {
        partners.forEach(partner -> highlights.guide(partner, snapped));
    }

    private Optional<Point> nearest(Point point, ToDoubleFunction<Point> coordinate) {
        return others.stream()
                .filter(other -> Math.abs(coordinate.applyAsDouble(other) - coordinate.applyAsDouble(point)) <= reach)
                .min(Comparator.comparingDouble(other -> Boxes.distance(other, point)));
    }
}
