package queuewright.ui.canvas.gesture;

import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import queuewright.edit.route.RouteEdits;
import queuewright.model.Arc;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.NodeType;
import queuewright.model.Point;
import queuewright.render.diagram.ArcBundle;
import queuewright.render.diagram.Boxes;
import queuewright.render.diagram.Diagram;
import queuewright.render.diagram.Hit;
import queuewright.render.diagram.NodeFigure;
import queuewright.render.diagram.paint.Highlights;
import queuewright.ui.canvas.board.Additions;
import queuewright.ui.canvas.board.DrawingView;
import queuewright.ui.canvas.board.Guides;
import queuewright.ui.canvas.board.Selections;

/** Drags an arc from a node's handle to another node, back to the same, or onto empty canvas for a new queue. A loss arc, from its own handle, ends there in a new sink. */
final class ConnectGesture implements Gesture {
    /** Nearer to the handle than this, a release was a slip. */
    private static final double LEAST_LENGTH = 30;

    private final Additions additions;
    private final Diagram diagram;
    private final Element origin;
    private final Arc.Exit exit;
    private final Point handle;

    private final Guides guides;
    private Point at;
    private int target = -1;
    private boolean away;

    ConnectGesture(Additions additions, Hit hit) {
        this.additions = additions;
        this.diagram = additions.board().diagram();
        this.origin = hit.element();
        boolean loss = hit.part() == Hit.Part.LOSS_HANDLE;
        this.exit = new Arc.Exit(
                Selections.title(diagram.model(), List.of(origin)), loss ? Arc.On.LOSS : Arc.On.COMPLETION);
        this.handle = loss ? diagram.lossHandle(origin).orElseThrow() : from().handle();
        this.guides = new Guides(additions.board(), Set.of());
        this.at = handle;
    }

    /** Unless the arc is for jobs that fail. */
    private NodeFigure from() {
        return diagram.figures().get(origin.index());
    }

    @Override
    public void drag(Pointer pointer) {
        away = Boxes.distance(pointer.at(), handle) > LEAST_LENGTH;
        target = away ? Hit.nodeNear(diagram, pointer.at(), 14) : -1;
        at = guides.snap(pointer.at(), pointer.free());
        DrawingView board = additions.board();
        Model model = board.session().model();
        board.preview(
                target < 0 || diagram.figures().get(target).isHidden() || Additions.hasVisits(model)
                        ? model
                        : RouteEdits.lead(model, exit, model.nodes().get(target).name(), board.focus()));
    }

    @Override
    public void release(Pointer pointer) {
        drag(pointer);
        if (target >= 0 && !additions.board().isOutOfReach(target)) {
            additions.arc(exit, diagram.figures().get(target).node().name());
        } else if (target < 0 && away && exit.on() == Arc.On.LOSS) {
            additions.sinkFor(exit, at);
        } else if (target < 0 && away) {
            additions.next(NodeType.QUEUE, at, from().node());
        }
    }

    @Override
    public void click(Pointer pointer) {
        additions.board().session().select(origin);
    }

    @Override
    public void paint(Highlights highlights) {
        if (target >= 0) {
            highlights.frame(Element.node(target));
            ArcBundle.Ends ends = ArcBundle.Ends.of(
                    exit.to(diagram.figures().get(target).node().name()));
            IntStream.range(0, diagram.links().size())
                    .filter(i -> diagram.links().get(i).ends().equals(ends))
                    .forEach(i -> highlights.target(diagram.routes().get(i).corners()));
        } else if (away && exit.on() == Arc.On.LOSS) {
            guides.paint(highlights);
            highlights.arc(
                    handle,
                    new Point(
                            highlights
                                    .placementPreview(NodeType.SINK, at, false)
                                    .getMinX(),
                            at.y()));
        } else if (away) {
            NodeFigure from = from();
            guides.paint(highlights);
            Rectangle2D placementPreview =
                    highlights.placementPreview(NodeType.QUEUE, at, from.node().flipped());
            highlights.arc(
                    from.out().at(),
                    new Point(from.node().flipped() ? placementPreview.getMaxX() : placementPreview.getMinX(), at.y()));
        }
    }
}
