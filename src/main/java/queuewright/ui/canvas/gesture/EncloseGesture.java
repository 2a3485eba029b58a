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
import queuewright.ui.canvas.board.Selections;
import queuewright.ui.canvas.board.Tool;

/** Draws a resource, a timeout or a group around nodes. A click puts it around the node clicked, or the selection that this is part of. */
final class EncloseGesture implements Gesture {
    private final Additions additions;
    private final Tool tool;
    private final Diagram diagram;
    private final Point start;
    private Rectangle2D box;

    EncloseGesture(Additions additions, Tool tool, Pointer start) {
        this.tool = tool;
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
        additions.around(tool, Placement.nodesOf(diagram.model(), enclosed()));
    }

    @Override
    public void click(Pointer pointer) {
        int index = Hit.nodeNear(diagram, pointer.at(), 0);
        List<Element> clicked =
                index < 0 ? List.of() : Selections.inSight(diagram.model(), List.of(Element.node(index)));
        List<Element> selection = additions.board().session().selection();
        additions.around(
                tool,
                Placement.nodesOf(diagram.model(), index >= 0 && selection.containsAll(clicked) ? selection : clicked));
    }

    @Override
    public void paint(Highlights highlights) {
        enclosed().forEach(highlights::frame);
        if (tool == Tool.GROUP) {
            highlights.band(box);
        } else {
            highlights.region(box, tool == Tool.TIMEOUT);
        }
    }

    private List<Element> enclosed() {
        return Hit.within(diagram, box).stream()
                .filter(each -> each.kind() == Element.Kind.GROUP
                        || (each.kind() == Element.Kind.NODE
                                && (tool == Tool.GROUP
                                        || diagram.model()
                                                .nodes()
                                                .get(each.index())
                                                .type()
                                                .isCenter())))
                .toList();
    }
}
