package queuewright.ui.canvas.board;

import java.awt.geom.Line2D;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import queuewright.edit.ArcEdits;
import queuewright.edit.route.RouteEdits;
import queuewright.model.Model;
import queuewright.model.Point;
import queuewright.model.keys.NodeKeys;
import queuewright.render.diagram.Diagram;

/**
 * The arc into which a dragged node would be inserted if it were dropped now.
 *
 * @param at the node's position on the line
 * @param flipped the line runs from right to left there
 * @param jobClass the only class that is to pass the node; null for all that take the arc
 */
public record ArcDrop(
        List<Integer> arcs,
        List<Point> corners,
        Point at,
        boolean flipped,
        @Nullable String jobClass) {
    private static final double REACH = 18;

    /** The lines as they are now. While a node is dragged, the live ones make way for it. */
    public static List<ArcDrop> lines(Diagram diagram) {
        return IntStream.range(0, diagram.links().size())
                .filter(i ->
                        !diagram.folding().touchesBox(diagram.links().get(i).ends()))
                .filter(i -> !diagram.links().get(i).isImplied()
                        && !diagram.links().get(i).faded())
                .mapToObj(i -> new ArcDrop(
                        diagram.links().get(i).arcs(),
                        diagram.routes().get(i).corners(),
                        diagram.routes().get(i).middle(),
                        false,
                        diagram.context().focus()))
                .toList();
    }

    public static Optional<ArcDrop> near(List<ArcDrop> lines, Point point) {
        ArcDrop best = null;
        double least = REACH;
        for (ArcDrop line : lines) {
            for (int i = 1; i < line.corners.size(); i++) {
                Point from = line.corners.get(i - 1);
                Point to = line.corners.get(i);
                double distance = Line2D.ptSegDist(from.x(), from.y(), to.x(), to.y(), point.x(), point.y());
                if (distance < least) {
                    least = distance;
                    best = new ArcDrop(
                            line.arcs,
                            line.corners,
                            from.y() == to.y() ? new Point(point.x(), from.y()) : point,
                            to.x() < from.x(),
                            line.jobClass);
                }
            }
        }
        return Optional.ofNullable(best);
    }

    public Model insert(Model model, int node) {
        Model changed =
                NodeKeys.TABLE.update(model, node, each -> each.withPosition(at).withFlipped(flipped));
        for (int arc : arcs) {
            changed = RouteEdits.change(
                    changed,
                    arc,
                    jobClass,
                    (owned, index) -> ArcEdits.insert(
                            owned, index, model.nodes().get(node).name()));
        }
        return changed;
    }
}
