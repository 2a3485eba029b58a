package queuewright.ui.canvas.gesture;

import java.awt.geom.Rectangle2D;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.edit.drawing.Arrangement;
import queuewright.model.Model;
import queuewright.model.Point;
import queuewright.render.diagram.Boxes;
import queuewright.render.diagram.route.Grid;
import queuewright.render.diagram.route.Port;
import queuewright.render.diagram.route.Wire;
import queuewright.ui.canvas.board.DrawingView;

/** Moves a straight stretch of an arc sideways. Its two ends become bends, and the stretches next to it follow. */
final class BendGesture implements Gesture {
    private final DrawingView board;
    private final Model before;
    private final int arc;
    private final Point grip;
    private final Wire wire;
    private final List<Point> corners;
    private final Point first;
    private final Point second;
    private final List<Point> earlier;
    private final List<Point> later;

    BendGesture(DrawingView board, int arc, Pointer start) {
        this.board = board;
        this.before = board.diagram().model();
        this.arc = arc;
        grip = start.at();
        wire = board.diagram().routes().get(board.diagram().linkOf(arc));
        corners = wire.corners();
        int last = corners.size() - 1;
        Point out = beyond(wire.demand().from());
        Point in = beyond(wire.demand().to());
        int grabbed = pieceNear(grip);
        // The stub at a port cannot move, so it stands for the stretch next to it.
        int piece = last > 1 && grabbed == 1 && isStub(wire.demand().from(), corners.get(1))
                ? 2
                : last > 1 && grabbed == last && isStub(wire.demand().to(), corners.get(last - 1)) ? last - 1 : grabbed;
        first = piece == 1 ? out : corners.get(piece - 1);
        second = piece == last ? new Point(in.x(), corners.get(last).y()) : corners.get(piece);
        List<Point> kept = wire.demand().bends().stream()
                .map(Grid::snap)
                .filter(bend -> wire.segment(piece).ptSegDist(bend.x(), bend.y()) >= Grid.STEP)
                .toList();
        earlier = kept.stream().takeWhile(bend -> pieceNear(bend) < piece).toList();
        later = kept.subList(earlier.size(), kept.size());
    }

    @Override
    public void drag(Pointer pointer) {
        board.preview(bent(pointer));
    }

    @Override
    public void release(Pointer pointer) {
        board.session().edit("Bend arc", unused -> bent(pointer));
    }

    private Model bent(Pointer pointer) {
        boolean level = first.y() == second.y();
        Point shift = Grid.snap(
                level
                        ? new Point(0, pointer.at().y() - grip.y())
                        : new Point(pointer.at().x() - grip.x(), 0));
        if (shift.x() == 0 && shift.y() == 0) {
            return before;
        }
        Point start = new Point(first.x() + shift.x(), first.y() + shift.y());
        Point end = new Point(second.x() + shift.x(), second.y() + shift.y());
        Rectangle2D swept = Boxes.grown(Boxes.between(first, end), 1);
        List<Point> bends = Stream.of(spared(earlier, swept), List.of(start, end), spared(later, swept))
                .flatMap(List::stream)
                .distinct()
                .toList();
        double y = wire.demand().from().at().y();
        boolean straight = y == wire.demand().to().at().y() && bends.stream().allMatch(bend -> bend.y() == y);
        return Arrangement.bend(before, arc, straight ? List.of() : bends);
    }

    /** A bend in the middle of a neighbouring stretch goes when that stretch shrinks past it. */
    private List<Point> spared(List<Point> bends, Rectangle2D swept) {
        return bends.stream()
                .filter(bend -> corners.contains(bend) || !Boxes.holds(swept, bend))
                .toList();
    }

    /** Where a stretch that ends at a port can turn aside. */
    private static Point beyond(Port port) {
        return Grid.snap(Boxes.towards(port.clear(), port.at(), -Grid.STEP));
    }

    private static boolean isStub(Port port, Point corner) {
        return Math.abs(corner.x() - port.clear().x()) <= 2 * Grid.STEP;
    }

    private int pieceNear(Point point) {
        return IntStream.range(1, corners.size())
                .boxed()
                .min(Comparator.comparingDouble(corner -> wire.segment(corner).ptSegDist(point.x(), point.y())))
                .orElseThrow();
    }
}
