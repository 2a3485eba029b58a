package queuewright.ui.canvas.gesture;

import java.awt.geom.Rectangle2D;
import java.util.List;
import queuewright.edit.Placement;
import queuewright.model.Element;
import queuewright.model.Point;
import queuewright.render.diagram.Boxes;
import queuewright.render.diagram.Diagram;
import queuewright.render.diagram.Hit;
import queuewright.render.diagram.paint.Highlights;
import queuewright.ui.canvas.board.Additions;

/** Draws a resource around centers. A click puts it around the center clicked, or the selection that this is part of. */
final class ResourceGesture implements Gesture {
    private final Additions additions;
    private final Diagram diagram;
    private final Point start;
    private Rectangle2D box;

    ResourceGesture(Additions additions, Pointer start) {
        this.additions = additions;
        this.diagram = additions.board().diagram();
        this.start = start.at();
        this.box = Boxes.between(start.at(), start.at());
    }

    @Override
    public void drag(Pointer pointer) {
        box = Boxes.between(start, pointer.at());
    }

    @Override
    public void release(Pointer pointer) {
        drag(pointer);
        additions.resource(Placement.nodesOf(diagram.model(), centers()));
    }

    @Override
    public void click(Pointer pointer) {
        int index = Hit.nodeNear(diagram, pointer.at(), 0);
        List<Element> selection = additions.board().session().selection();
        additions.resource(Placement.nodesOf(
                diagram.model(),
                index < 0
                        ? List.of()
                        : selection.contains(Element.node(index)) ? selection : List.of(Element.node(index))));
    }

    @Override
    public void paint(Highlights highlights) {
        centers().forEach(highlights::frame);
        highlights.region(box);
    }

    private List<Element> centers() {
        return Hit.within(diagram, box).stream()
                .filter(each -> each.kind() == Element.Kind.NODE
                        && diagram.model().nodes().get(each.index()).type().isCenter())
                .toList();
    }
}
