package queuewright.ui.canvas.board;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import queuewright.edit.ArcEdits;
import queuewright.edit.CoverEdits;
import queuewright.edit.DefaultClasses;
import queuewright.edit.NodeEdits;
import queuewright.edit.Placement;
import queuewright.edit.drawing.NoteEdits;
import queuewright.edit.route.ClassRoutes;
import queuewright.edit.route.RouteEdits;
import queuewright.model.Arc;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Point;
import queuewright.model.keys.NodeKeys;
import queuewright.render.diagram.route.Grid;
import queuewright.render.diagram.route.Wire;

/** Adds nodes, arcs, resources, timeouts and notes to the drawing, for the mouse and the keys alike, and opens a new name for typing. */
public record Additions(DrawingView board, InPlaceEditor editor, GroupCommands groups) {
    /** {@code wiring} gets the model with the new node last in it. */
    public void node(NodeType type, Point at, UnaryOperator<Model> wiring) {
        Membership membership = new Membership(board.diagram());
        List<Element> added = board.add("Add " + type.word(), model -> {
            Model placed = NodeEdits.add(model, type, Grid.snap(at));
            Model changed = wiring.apply(DefaultClasses.forClass(
                    placed, placed.nodes().get(placed.nodes().size() - 1), board.focus()));
            return membership.update(changed, Set.of(lastName(changed)));
        });
        board.reveal(added);
        if (type.isCenter() || type == NodeType.SOURCE) {
            editor.open(added.get(0));
        }
    }

    /** A new node that jobs come to from another, or for a source the other way round. */
    public void next(NodeType type, Point at, Node other) {
        node(type, at, model -> {
            Model turned =
                    NodeKeys.TABLE.update(model, model.nodes().size() - 1, node -> node.withFlipped(other.flipped()));
            if (hasVisits(model)) {
                return turned;
            }
            return type == NodeType.SOURCE
                    ? ArcEdits.connect(turned, lastName(model), other.name())
                    : RouteEdits.lead(turned, other.name(), lastName(model), board.focus());
        });
    }

    /** A new sink for the jobs that fail at a center or a timeout. */
    public void sinkFor(Arc.Exit exit, Point at) {
        node(
                NodeType.SINK,
                at,
                model -> hasVisits(model) ? model : RouteEdits.lead(model, exit, lastName(model), board.focus()));
    }

    public void arc(Arc.Exit exit, String to) {
        String from = exit.from();
        Model model = board.session().model();
        if (hasVisits(model)) {
            board.session()
                    .say("This model gives visits instead of arcs. Choose “" + CanvasAction.TO_ROUTED_FORM.title()
                            + "” first.");
            return;
        }
        String focus = board.focus();
        Arc arc = exit.to(to).withJobClass(focus);
        Optional<String> fault = ArcEdits.fault(model, arc);
        if (fault.isPresent()) {
            board.session().say(fault.get());
            return;
        }
        board.session().edit("Connect " + from + " to " + to, old -> RouteEdits.lead(old, exit, to, focus));
        Element added = Element.arc(board.session().model().arcs().indexOf(arc));
        board.session().select(added);
        if (model.isChain()) {
            editor.open(added);
        }
        if (focus != null
                && new ClassRoutes(model)
                        .taken(exit, focus).stream()
                                .anyMatch(old ->
                                        old.jobClass() == null && !old.to().equals(to))) {
            board.session()
                    .say("From " + from + ", " + focus + " now goes only to " + to
                            + ". Draw another arc to give it a choice.");
        }
    }

    /** Puts what a tool that {@linkplain Tool#encloses encloses} makes around nodes. */
    public void around(Tool tool, Set<String> nodes) {
        if (tool == Tool.GROUP) {
            groups.add(nodes);
        } else {
            cover(tool, nodes);
        }
    }

    private void cover(Tool tool, Set<String> nodes) {
        boolean resource = tool == Tool.RESOURCE;
        if (board.session().model().nodes().stream()
                .noneMatch(node -> (node.type().isCenter() || (resource && node.type() == NodeType.FORK))
                        && nodes.contains(node.name()))) {
            board.session()
                    .say("A " + tool.word() + " goes around queues and delays" + (resource ? ", or a fork" : "")
                            + ": drag a box around some, or select them and press " + tool.key.getName() + ".");
        } else {
            List<Element> added = board.add(
                    "Add " + tool.word(),
                    old -> resource
                            ? CoverEdits.addResource(old, List.copyOf(nodes))
                            : CoverEdits.addTimeout(old, nodes));
            board.reveal(added);
            editor.open(added.get(0));
        }
    }

    public void note(Point at) {
        editor.open(board.add("Add note", model -> NoteEdits.add(model, "Note", Grid.snap(at)))
                .get(0));
    }

    /** Without a mouse: after the selected node, in the selected arc, or else near a point. */
    public void byKey(Tool tool, Point near) {
        Model model = board.diagram().model();
        List<Element> selection = board.session().selection();
        NodeType type = tool.type;
        int link = board.diagram().soleLink(selection);
        Optional<Node> chosen = Selections.soleNode(model, Selections.inSight(model, selection));
        if (tool.encloses()) {
            around(tool, Placement.nodesOf(model, selection));
        } else if (type == null) {
            note(Placement.freeSpot(model, near));
        } else if (link >= 0
                && !board.diagram()
                        .folding()
                        .touchesBox(board.diagram().links().get(link).ends())
                && ArcEdits.passesJobs(type)) {
            Wire wire = board.diagram().routes().get(link);
            ArcDrop drop = new ArcDrop(
                    board.diagram().links().get(link).arcs(),
                    wire.corners(),
                    Placement.freeSpot(model, wire.middle()),
                    false,
                    board.focus());
            node(type, drop.at(), added -> drop.insert(added, added.nodes().size() - 1));
        } else if (chosen.isPresent()) {
            Point at = Objects.requireNonNull(chosen.get().position());
            double step = (type == NodeType.SOURCE) == chosen.get().flipped() ? Placement.COLUMN : -Placement.COLUMN;
            next(type, Placement.freeSpot(model, new Point(at.x() + step, at.y())), chosen.get());
        } else {
            node(type, Placement.freeSpot(model, near), UnaryOperator.identity());
        }
        // The hands are on the keys, and a name that they go on to type must not run as shortcuts.
        if (type != null
                && !editor.isOpen()
                && board.session().model().nodes().size() > model.nodes().size()) {
            editor.open(Element.node(model.nodes().size()));
        }
    }

    /** A first arc would make the visits meaningless. */
    public static boolean hasVisits(Model model) {
        return model.isDemandForm() && model.nodes().stream().anyMatch(node -> node.visits() != null);
    }

    private static String lastName(Model model) {
        return model.nodes().get(model.nodes().size() - 1).name();
    }
}
