package queuewright.ui.canvas.gesture;

import java.awt.geom.Rectangle2D;
import java.util.List;
import queuewright.edit.Lists;
import queuewright.edit.groups.Cover;
import queuewright.model.Element;
import queuewright.model.Point;
import queuewright.render.diagram.Boxes;
import queuewright.render.diagram.Hit;
import queuewright.render.diagram.paint.Highlights;
import queuewright.ui.canvas.board.DrawingView;

/** Selects with a rubber band. */
final class BandGesture implements Gesture {
    private final DrawingView board;
    private final Point start;
    private final List<Element> kept;
    private Rectangle2D band;

    BandGesture(DrawingView board, Pointer start) {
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
        board.session().select(Lists.joined(kept, Hit.within(board.diagram(), band)));
    }

    @Override
    public void click(Pointer pointer) {
        board.session().select(kept);
    }

    @Override
    public void paint(Highlights highlights) {
        Hit.within(board.diagram(), band).stream()
                .filter(each -> !Cover.is(each))
                .forEach(highlights::frame);
        highlights.band(band);
    }
}
