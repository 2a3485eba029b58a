package queuewright.ui.canvas.gesture;

import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import queuewright.edit.ArcEdits;
import queuewright.model.NodeType;
import queuewright.model.Point;
import queuewright.render.diagram.paint.Highlights;
import queuewright.ui.canvas.board.Additions;
import queuewright.ui.canvas.board.ArcDrop;
import queuewright.ui.canvas.board.Guides;
import queuewright.ui.canvas.board.Tool;

/** Places a node or a note, whose outline follows the pointer. A node that lands on an arc is inserted in it. */
final class PlaceGesture implements Gesture {
    private final Additions additions;
    private final @Nullable NodeType type;
    private final Guides guides;
    private final List<ArcDrop> lines;
    private Point at;
    private @Nullable ArcDrop drop;

    PlaceGesture(Additions additions, Tool tool, Pointer start) {
        this.additions = additions;
        this.type = tool.type;
        this.guides = new Guides(additions.board(), Set.of());
        this.lines = type != null && ArcEdits.passesJobs(type)
                ? ArcDrop.lines(additions.board().diagram())
                : List.of();
        this.at = start.at();
        drag(start);
    }

    @Override
    public void drag(Pointer pointer) {
        at = guides.snap(pointer.at(), pointer.free() || type == null);
        drop = pointer.free() ? null : ArcDrop.near(lines, at).orElse(null);
    }

    @Override
    public void release(Pointer pointer) {
        drag(pointer);
        ArcDrop line = drop;
        if (type == null) {
            additions.note(at);
        } else {
            additions.node(
                    type,
                    at,
                    model -> line == null
                            ? model
                            : line.insert(model, model.nodes().size() - 1));
        }
    }

    @Override
    public void click(Pointer pointer) {
        release(pointer);
    }

    @Override
    public void paint(Highlights highlights) {
        if (type == null) {
            highlights.band(new Rectangle2D.Double(at.x(), at.y(), 60, 34));
        } else if (drop == null) {
            guides.paint(highlights);
            highlights.placementPreview(type, at, false);
        } else {
            highlights.target(drop.corners());
            highlights.placementPreview(type, drop.at(), drop.flipped());
        }
    }
}
