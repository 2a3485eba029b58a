package queuewright.ui.canvas.gesture;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import queuewright.edit.ArcEdits;
import queuewright.edit.Lists;
import queuewright.edit.route.RouteEdits;
import queuewright.model.Arc;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.NodeType;
import queuewright.model.Point;
import queuewright.render.diagram.Hit;
import queuewright.render.diagram.paint.Highlights;
import queuewright.ui.canvas.board.DrawingView;

/** Draws the route of the class in focus, from one clicked node to the next. Each click is an undo step. */
final class RouteDrawing implements Gesture {
    private final DrawingView board;

    /** One for each click, so that an undo takes the pen back too. */
    private final List<Stroke> strokes = new ArrayList<>();

    private @Nullable Point pointer;

    /**
     * The route so far. It is always applied to the model at its start, where a branch that is clicked later still has
     * its probability.
     *
     * @param pen the node that the next arc leaves
     */
    private record Stroke(
            @Nullable String jobClass,
            Model start,
            List<Arc> steps,
            Model result,
            @Nullable String pen) {}

    RouteDrawing(DrawingView board) {
        this.board = board;
    }

    /** Forgets the route, so that the next click begins another. */
    void reset() {
        strokes.clear();
    }

    @Override
    public void drag(Pointer at) {
        pointer = at.at();
    }

    @Override
    public void release(Pointer at) {
        click(at);
    }

    @Override
    public void click(Pointer at) {
        Stroke last = current();
        Model model = last.result();
        int index = Hit.nodeNear(board.diagram(), at.at(), 14);
        if (index >= 0 && board.isOutOfReach(index)) {
            return;
        }
        String node =
                index < 0 ? null : board.diagram().figures().get(index).node().name();
        String next = node == null || !model.hasNode(node, type -> type != NodeType.SINK) ? null : node;
        if (node == null || last.pen() == null || at.more() || node.equals(last.pen())) {
            strokes.add(new Stroke(last.jobClass(), last.start(), last.steps(), model, next));
            return;
        }
        Arc step = Arc.of(last.pen(), node);
        Optional<String> fault = ArcEdits.fault(model.withArcs(List.of()), step);
        if (fault.isPresent()) {
            board.session().say(fault.get());
            return;
        }
        List<Arc> steps = Lists.plus(last.steps(), step);
        Model result = RouteEdits.follow(last.start(), steps, last.jobClass());
        strokes.add(new Stroke(last.jobClass(), last.start(), steps, result, next));
        board.session()
                .edit("Lead " + Objects.requireNonNullElse(last.jobClass(), "jobs") + " to " + node, unused -> result);
    }

    @Override
    public void paint(Highlights highlights) {
        Stroke last = current();
        for (int i = 0; i < board.diagram().links().size(); i++) {
            if (last.steps()
                    .contains(Arc.of(
                            board.diagram().links().get(i).ends().from(),
                            board.diagram().links().get(i).ends().to()))) {
                highlights.target(board.diagram().routes().get(i).corners());
            }
        }
        int target = pointer == null ? -1 : Hit.nodeNear(board.diagram(), pointer, 14);
        int pen = last.pen() == null ? -1 : board.diagram().model().indexOfNode(last.pen());
        if (pen >= 0) {
            highlights.frame(Element.node(pen));
            if (pointer != null && target != pen) {
                highlights.arc(
                        board.diagram().figures().get(pen).out().at(),
                        target < 0
                                ? pointer
                                : board.diagram().figures().get(target).in().at());
            }
        }
        if (target >= 0 && target != pen) {
            highlights.frame(Element.node(target));
        }
    }

    /** The last stroke that led to the present model. After any other edit, the route goes on from that. */
    private Stroke current() {
        Model model = board.session().model();
        String jobClass = board.focus();
        strokes.removeIf(stroke -> !Objects.equals(stroke.jobClass(), jobClass));
        for (int i = strokes.size() - 1; i >= 0; i--) {
            if (strokes.get(i).result().equals(model)) {
                return strokes.get(i);
            }
        }
        if (strokes.isEmpty()) {
            return new Stroke(jobClass, model, List.of(), model, null);
        }
        Stroke last = strokes.get(strokes.size() - 1);
        List<Arc> drawn = Lists.mapped(model.arcs(), arc -> arc.exit().to(arc.to()));
        return new Stroke(
                jobClass,
                model,
                Lists.without(last.steps(), step -> !drawn.contains(step)),
                model,
                last.pen() != null && model.indexOfNode(last.pen()) >= 0 ? last.pen() : null);
    }
}
