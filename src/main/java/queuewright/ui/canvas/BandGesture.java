package queuewright.ui.canvas;

import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.Stream;
import queuewright.diagram.Boxes;
import queuewright.diagram.Highlights;
import queuewright.diagram.Hit;
import queuewright.model.Element;
import queuewright.model.Point;

/** Selects with a rubber band. */
final class BandGesture implements Gesture {
    private final Board board;
    private final Point start;
    private final List<Element> kept;
    private Rectangle2D band;

    BandGesture(Board board, Pointer start) {
        this.board = board;
        this.start = start.at();
        this.kept = start.more() ? board.session().selection() : List.of();
        this.band = Boxes.between(start.at(), start.at());
    }

    @Override
    public void drag(Pointer pointer) {
        band = Boxes.between(start, pointer.at());
    }

    @Override
    public void release(Pointer pointer) {
        drag(pointer);
        board.session()
                .select(Stream.concat(kept.stream(), Hit.within(board.diagram(), band).stream())
                        .toList());
    }

    @Override
    public void click(Pointer pointer) {
        board.session().select(kept);
    }

    @Override
    public void paint(Highlights highlights) {
        Hit.within(board.diagram(), band).stream()
                .filter(each -> each.kind() != Element.Kind.RESOURCE)
                .forEach(highlights::frame);
        highlights.band(band);
    }
}
