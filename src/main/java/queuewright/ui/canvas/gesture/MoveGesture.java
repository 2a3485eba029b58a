package queuewright.ui.canvas.gesture;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import queuewright.edit.ArcEdits;
import queuewright.edit.Placement;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Point;
import queuewright.render.diagram.paint.Highlights;
import queuewright.render.diagram.route.Grid;
import queuewright.ui.canvas.board.ArcDrop;
import queuewright.ui.canvas.board.DrawingView;
import queuewright.ui.canvas.board.Guides;
import queuewright.ui.canvas.board.Membership;
import queuewright.ui.canvas.board.Selections;

/** Moves the selection. Nodes go in and out of resources and groups, and a node without arcs can be dropped on one. */
public final class MoveGesture implements Gesture {
    private final DrawingView board;
    private final Model before;
    private final Element grabbed;
    private final List<Element> moving;
    private final Set<String> names;
    private final Pointer start;
    /** The middle of the node or box that is grabbed, which guides bring into line. */
    private final Optional<Point> anchor;

    private final Guides guides;
    private final Membership membership;
    private final List<ArcDrop> lines;
    private Model moved;
    private boolean inserted;

    public MoveGesture(DrawingView board, Element grabbed, Pointer start) {
        this.board = board;
        this.before = board.diagram().model();
        this.grabbed = grabbed;
        this.moving = board.session().selection();
        this.names = Placement.nodesOf(before, moving);
        this.start = start;
        this.anchor = grabbed.kind() == Element.Kind.NODE
                ? Optional.ofNullable(before.nodes().get(grabbed.index()).position())
                : board.diagram()
                        .frameOf(grabbed)
                        .filter(frame -> frame.group().folded())
                        .map(frame -> board.diagram().folding().nesting().middle(frame.index()));
        this.guides = new Guides(board, names);
        this.membership = new Membership(board.diagram());
        this.lines = isLooseNode() ? ArcDrop.lines(board.diagram()) : List.of();
        this.moved = before;
    }

    @Override
    public void drag(Pointer pointer) {

        Point from = Grid.snap(anchor.orElse(start.at()));
        Point to = guides.snap(
                new Point(
                        from.x() + pointer.at().x() - start.at().x(),
                        from.y() + pointer.at().y() - start.at().y()),
                pointer.free() || anchor.isEmpty());
        moved = Placement.move(before, moving, to.x() - from.x(), to.y() - from.y());
        inserted = false;
        if (!pointer.free()) {
            Optional<ArcDrop> drop = ArcDrop.near(lines, to);
            inserted = drop.isPresent();
            moved = membership.update(
                    drop.map(line -> line.insert(moved, grabbed.index())).orElse(moved), names);
        }
        board.preview(moved);
    }

    @Override
    public void release(Pointer pointer) {
        drag(pointer);
        String what = Selections.title(before, moving);
        String resources = Membership.words(before, moved);
        board.session().edit(inserted ? "Insert " + what : "Move " + what + resources, unused -> moved);
        if (!resources.isEmpty()) {
            board.session()
                    .say("Moved " + what + resources + ". Hold Alt to move without changing what belongs where.");
        }
    }

    @Override
    public void click(Pointer pointer) {
        if (!pointer.more()) {
            board.session().select(grabbed);
        }
    }

    @Override
    public void paint(Highlights highlights) {
        guides.paint(highlights);
    }

    private boolean isLooseNode() {
        return moving.size() == 1
                && grabbed.kind() == Element.Kind.NODE
                && ArcEdits.passesJobs(before.nodes().get(grabbed.index()).type())
                && before.arcs().stream().noneMatch(arc -> names.contains(arc.from()) || names.contains(arc.to()));
    }
}
