package queuewright.ui.canvas.gesture;

import java.awt.geom.Line2D;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.edit.drawing.Arrangement;
import queuewright.model.Model;
import queuewright.model.Point;
import queuewright.render.diagram.route.Grid;
import queuewright.render.diagram.route.Wire;
import queuewright.ui.canvas.board.DrawingView;

/** Reshapes an arc by dragging one of its segments. The pointer's position replaces the bend points on that segment. */
final class BendGesture implements Gesture {
    private final DrawingView board;
    private final Model before;
    private final int arc;
    private final List<Point> earlier;
    private final List<Point> later;

    BendGesture(DrawingView board, int arc, Pointer start) {
        this.board = board;
        this.before = board.diagram().model();
        this.arc = arc;
        Wire wire = board.diagram().routes().get(board.diagram().linkOf(arc));
        int piece = pieceNear(wire, start.at());
        Line2D grabbed = wire.segment(piece);
        List<Point> kept = wire.demand().bends().stream()
                .filter(bend -> grabbed.ptSegDist(bend.x(), bend.y()) >= Grid.STEP)
                .toList();
        earlier = kept.stream().takeWhile(bend -> pieceNear(wire, bend) < piece).toList();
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
        return Arrangement.bend(
                before,
                arc,
                Stream.of(earlier, List.of(Grid.snap(pointer.at())), later)
                        .flatMap(List::stream)
                        .toList());
    }

    private static int pieceNear(Wire wire, Point point) {
        return IntStream.range(1, wire.corners().size())
                .boxed()
                .min(Comparator.comparingDouble(corner -> wire.segment(corner).ptSegDist(point.x(), point.y())))
                .orElseThrow();
    }
}
