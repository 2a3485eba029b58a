package queuewright.ui.canvas.gesture;

import java.util.List;
import queuewright.edit.ArcEdits;
import queuewright.edit.route.RouteEdits;
import queuewright.model.Arc;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Point;
import queuewright.render.diagram.ArcBundle;
import queuewright.render.diagram.Hit;
import queuewright.render.diagram.paint.Highlights;
import queuewright.render.diagram.route.RouteRequest;
import queuewright.ui.canvas.board.DrawingView;

/** Drags an end of the selected arcs to another node. Anywhere else, they stay as they were. */
final class ReconnectGesture implements Gesture {
    private final DrawingView board;
    private final List<Element> arcs;
    private final boolean atStart;
    private final RouteRequest ends;
    private Point at;
    private int target = -1;

    ReconnectGesture(DrawingView board, Hit hit, Pointer start) {
        this.board = board;
        this.arcs = board.session().selection();
        this.atStart = hit.part() == Hit.Part.START;
        this.ends = board.diagram().routes().get(board.diagram().soleLink(arcs)).demand();
        this.at = start.at();
    }

    @Override
    public void drag(Pointer pointer) {
        at = pointer.at();
        target = Hit.nodeNear(board.diagram(), at, 14);
    }

    @Override
    public void release(Pointer pointer) {
        drag(pointer);
        if (target < 0 || board.isOutOfReach(target)) {
            return;
        }
        Model model = board.session().model();
        Arc old = model.arcs().get(arcs.get(0).index());
        String from = atStart ? model.nodes().get(target).name() : old.from();
        String to = atStart ? old.to() : model.nodes().get(target).name();
        if (from.equals(old.from()) && to.equals(old.to())) {
            return;
        }
        Model changed = model;
        for (Element arc : arcs) {
            changed = RouteEdits.change(changed, arc.index(), board.focus(), (owned, index) -> {
                ArcEdits.fault(owned, owned.arcs().get(index).withFrom(from).withTo(to))
                        .ifPresent(board.session()::say);
                return ArcEdits.reconnect(owned, index, from, to);
            });
        }
        Model reconnected = changed;
        board.session().edit("Reconnect arc", unused -> reconnected);
        // A class that shared the arc has moved a copy of it.
        board.session()
                .select(board.diagram().links().stream()
                        .filter(link -> !reconnected.equals(model)
                                && link.ends().equals(new ArcBundle.Ends(from, to, old.isLoss())))
                        .findFirst()
                        .map(link -> link.arcs().stream().map(Element::arc).toList())
                        .orElse(arcs));
    }

    @Override
    public void paint(Highlights highlights) {
        if (target >= 0) {
            highlights.frame(Element.node(target));
        }
        highlights.arc(atStart ? at : ends.from().at(), atStart ? ends.to().at() : at);
    }
}
