package queuewright.ui.canvas;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import queuewright.edit.ArcEdits;
import queuewright.edit.CoverEdits;
import queuewright.edit.Lists;
import queuewright.edit.Placement;
import queuewright.edit.convert.RoutedForm;
import queuewright.edit.drawing.Arrangement;
import queuewright.edit.drawing.Arrangement.Axis;
import queuewright.edit.drawing.GroupEdits;
import queuewright.edit.drawing.ParallelCopies;
import queuewright.edit.groups.Cover;
import queuewright.edit.route.RouteEdits;
import queuewright.model.Arc;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.groups.Group;
import queuewright.model.keys.ArcKeys;
import queuewright.model.keys.GroupKeys;
import queuewright.model.keys.NodeKeys;
import queuewright.model.keys.NoteKeys;
import queuewright.model.keys.ResourceKeys;
import queuewright.model.keys.TimeoutKeys;
import queuewright.ui.canvas.board.Additions;
import queuewright.ui.canvas.board.CanvasAction;
import queuewright.ui.canvas.board.DrawingView;
import queuewright.ui.canvas.board.GroupCommands;
import queuewright.ui.canvas.board.LayoutRunner;
import queuewright.ui.canvas.board.Selections;
import queuewright.ui.canvas.board.Tool;
import queuewright.ui.session.Session;

/** Knows when each {@link CanvasAction} applies, and does it. */
final class CanvasCommands {
    private static final double ZOOM_STEP = 1.25;
    private static final int MOST_COPIES = 100;

    /** A larger drawing would be too small to read if it were fitted unasked. */
    private static final int MOST_FITTED = 20;

    private final DrawingView board;
    private final Session session;
    private final Additions additions;
    private final LayoutRunner tidier;
    private final Prompt prompt;
    private final CopyPaste clips;
    private final ObjectProperty<Tool> tool;

    CanvasCommands(
            Additions additions, LayoutRunner tidier, Prompt prompt, CopyPaste clips, ObjectProperty<Tool> tool) {
        this.tool = tool;
        this.board = additions.board();
        this.session = board.session();
        this.additions = additions;
        this.tidier = tidier;
        this.prompt = prompt;
        this.clips = clips;
    }

    boolean applies(CanvasAction action) {
        Model model = session.model();
        List<Element> selection = Selections.drawn(session.selection());
        Set<String> nodes = Placement.nodesOf(model, selection);
        Optional<NodeType> sole = Selections.soleNode(model, selection).map(Node::type);
        return switch (action) {
            case CUT, COPY, DUPLICATE -> selection.stream().anyMatch(each -> each.kind() != Element.Kind.ARC);
            case DELETE -> !selection.isEmpty();
            case PARALLEL_COPIES -> sole.filter(NodeType::isCenter).isPresent();
            case RENAME -> selection.size() == 1;
            case LABEL -> !selection.isEmpty() && selection.stream().allMatch(each -> each.kind() == Element.Kind.ARC);
            case DRAW_ROUTE -> model.nodes().size() > 1 && !Additions.hasVisits(model);
            case CONNECT -> sole.filter(type -> type != NodeType.SINK).isPresent();
            case CONNECT_LOSS ->
                selection.size() == 1
                        && (selection.get(0).kind() == Element.Kind.TIMEOUT
                                || Selections.soleNode(model, selection)
                                        .filter(node -> ArcEdits.losesJobs(model, node))
                                        .isPresent());
            case COVER, TIME_LIMIT ->
                selection.stream().anyMatch(each -> each.kind() != kindOf(action))
                        && model.nodes().stream()
                                .anyMatch(node -> node.type().isCenter() && nodes.contains(node.name()));
            case UNCOVER ->
                session.selectedNodes()
                        .anyMatch(name -> Cover.all(model).stream()
                                .anyMatch(cover -> cover.covers().contains(name)));
            case ALIGN_LEFT, ALIGN_CENTER, ALIGN_RIGHT, ALIGN_TOP, ALIGN_MIDDLE, ALIGN_BOTTOM -> nodes.size() >= 2;
            case DISTRIBUTE_ACROSS, DISTRIBUTE_DOWN -> nodes.size() >= 3;
            case NORTON ->
                model.nodes().stream()
                                .filter(node -> node.type().isCenter() && nodes.contains(node.name()))
                                .count()
                        >= 2;
            case FLIP, GROUP -> !nodes.isEmpty();
            case UNGROUP -> !Selections.ofKind(selection, Element.Kind.GROUP).isEmpty();
            case FOLD ->
                !model.groups().isEmpty()
                        && !GroupCommands.meant(model, selection).isEmpty();
            case FOLD_ALL -> !model.groups().stream().allMatch(Group::folded);
            case OPEN_ALL -> model.groups().stream().anyMatch(Group::folded);
            case STRAIGHTEN ->
                Selections.ofKind(selection, Element.Kind.ARC).stream()
                        .anyMatch(
                                each -> !model.arcs().get(each.index()).bends().isEmpty());
            case TIDY -> !model.nodes().isEmpty();
            case SELECT_ALL, FIND, COPY_PICTURE ->
                !model.nodes().isEmpty() || !model.notes().isEmpty();
            case TO_ROUTED_FORM -> RoutedForm.applies(model);
            case TO_DEMAND_FORM -> !model.isDemandForm();
            case PASTE, ZOOM_IN, ZOOM_OUT, ACTUAL_SIZE, FIT -> true;
        };
    }

    void perform(CanvasAction action) {
        if (!applies(action) || !board.isReady()) {
            return;
        }
        List<Element> selection = Selections.drawn(session.selection());
        Runnable command = switch (action) {
            case CUT ->
                () -> {
                    clips.copy(selection);
                    delete("Cut", selection);
                };
            case COPY -> () -> clips.copy(selection);
            case PASTE -> clips::paste;
            case DUPLICATE -> () -> clips.duplicate(selection);
            case PARALLEL_COPIES -> () -> askForCopies(selection.get(0));
            case DELETE -> () -> delete("Delete", selection);
            case SELECT_ALL ->
                () -> session.select(Selections.inOrder(session.model()).stream()
                        .filter(board.diagram()::isInFocus)
                        .toList());
            case FIND -> this::find;
            case RENAME -> () -> additions.editor().open(selection.get(0));
            case LABEL -> () -> additions.editor().open(selection.get(0), ArcKeys.LABEL);
            case DRAW_ROUTE ->
                () -> {
                    session.select();
                    tool.set(Tool.ROUTE);
                };
            case CONNECT, CONNECT_LOSS ->
                () -> askForTarget(new Arc.Exit(
                        Selections.title(session.model(), selection),
                        action == CanvasAction.CONNECT ? Arc.On.COMPLETION : Arc.On.LOSS));
            case COVER, TIME_LIMIT -> () -> cover(selection, kindOf(action));
            case UNCOVER -> () -> changeCovers("Uncover centers", selection, Cover::is, CoverEdits::uncover);
            case NORTON ->
                () -> new FlowEquivalentCommand(session).replace(Placement.nodesOf(session.model(), selection));
            case GROUP -> () -> additions.groups().add(Placement.nodesOf(session.model(), selection));
            case UNGROUP -> () -> additions.groups().ungroup(selection);
            case FOLD -> () -> additions.groups().toggle(selection);
            case FOLD_ALL, OPEN_ALL -> () -> additions.groups().foldAll(action == CanvasAction.FOLD_ALL);
            case COPY_PICTURE -> clips::copyPicture;
            case ALIGN_LEFT -> lineUp(action, (model, nodes) -> Arrangement.align(model, nodes, Axis.ACROSS, 0));
            case ALIGN_CENTER -> lineUp(action, (model, nodes) -> Arrangement.align(model, nodes, Axis.ACROSS, 0.5));
            case ALIGN_RIGHT -> lineUp(action, (model, nodes) -> Arrangement.align(model, nodes, Axis.ACROSS, 1));
            case ALIGN_TOP -> lineUp(action, (model, nodes) -> Arrangement.align(model, nodes, Axis.DOWN, 0));
            case ALIGN_MIDDLE -> lineUp(action, (model, nodes) -> Arrangement.align(model, nodes, Axis.DOWN, 0.5));
            case ALIGN_BOTTOM -> lineUp(action, (model, nodes) -> Arrangement.align(model, nodes, Axis.DOWN, 1));
            case DISTRIBUTE_ACROSS ->
                lineUp(action, (model, nodes) -> Arrangement.distribute(model, nodes, Axis.ACROSS));
            case DISTRIBUTE_DOWN -> lineUp(action, (model, nodes) -> Arrangement.distribute(model, nodes, Axis.DOWN));
            case FLIP -> edit(action, model -> Arrangement.flip(model, selection));
            case STRAIGHTEN -> edit(action, model -> Arrangement.straighten(model, selection));
            case TIDY -> () -> tidier.tidy(action.title(), session.model());
            case ZOOM_IN -> () -> zoom(board.viewport().zoom() * ZOOM_STEP);
            case ZOOM_OUT -> () -> zoom(board.viewport().zoom() / ZOOM_STEP);
            case ACTUAL_SIZE -> () -> zoom(1);
            case FIT -> tidier::fit;
            case TO_ROUTED_FORM -> () -> new Conversions(session, tidier).toRoutedForm();
            case TO_DEMAND_FORM -> () -> new Conversions(session, tidier).toDemandForm();
        };
        if (action != CanvasAction.COPY && action != CanvasAction.COPY_PICTURE) {
            tidier.stopFitting();
        }
        command.run();
    }

    private Runnable edit(CanvasAction action, UnaryOperator<Model> change) {
        return () -> session.edit(action.title(), change);
    }

    private Runnable lineUp(CanvasAction action, BiFunction<Model, List<Element>, Model> arrangement) {
        return edit(
                action,
                model -> GroupEdits.asWholes(model, Selections.inSight(model, session.selection()), arrangement));
    }

    /** Around the selection if that is in view. */
    private void zoom(double zoom) {
        board.viewport().zoomAt(board.middleOfInterest(), zoom);
    }

    private void delete(String verb, List<Element> selection) {
        session.edit(
                verb + " " + Selections.title(session.model(), selection),
                model -> RouteEdits.delete(
                        model,
                        selection.stream().filter(board.diagram()::isInFocus).toList(),
                        board.focus()));
        session.select();
    }

    private static Element.Kind kindOf(CanvasAction covering) {
        return covering == CanvasAction.COVER ? Element.Kind.RESOURCE : Element.Kind.TIMEOUT;
    }

    /** With one of that kind in the selection, the centers join that one. */
    private void cover(List<Element> selection, Element.Kind kind) {
        if (Selections.ofKind(selection, kind).isEmpty()) {
            additions.around(
                    kind == Element.Kind.RESOURCE ? Tool.RESOURCE : Tool.TIMEOUT,
                    Placement.nodesOf(session.model(), selection));
        } else {
            changeCovers("Cover centers", selection, each -> each.kind() == kind, CoverEdits::cover);
        }
    }

    private interface CoverChange {
        Model apply(Model model, Element cover, String node);
    }

    /** For the selected nodes, and the selected resources or timeouts that are {@code meant}, or else all. */
    private void changeCovers(String name, List<Element> selection, Predicate<Element> meant, CoverChange change) {
        boolean all = selection.stream().noneMatch(meant);
        session.edit(name, model -> {
            Model changed = model;
            for (String node : Placement.nodesOf(model, Lists.without(selection, meant))) {
                for (Cover cover : Cover.all(model)) {
                    Element element = cover.element();
                    changed = all || (meant.test(element) && selection.contains(element))
                            ? change.apply(changed, element, node)
                            : changed;
                }
            }
            return changed;
        });
    }

    private void find() {
        Model model = session.model();
        prompt.ask(
                "Find",
                "",
                "Nothing has that name.",
                Prompt.among(Stream.of(
                                NodeKeys.TABLE, GroupKeys.TABLE, ResourceKeys.TABLE, TimeoutKeys.TABLE, NoteKeys.TABLE)
                        .flatMap(table -> IntStream.range(0, table.in(model).size())
                                .mapToObj(index -> new Element(table.kind(), index)))
                        .map(each -> new Prompt.Choice(
                                each.kind() == Element.Kind.NOTE
                                        ? model.notes().get(each.index()).text().replaceAll("\\s+", " ")
                                        : Selections.title(model, List.of(each)),
                                () -> {
                                    additions.groups().uncover(each);
                                    session.select(each);
                                    board.goTo(each);
                                }))
                        .toList()));
    }

    private void askForTarget(Arc.Exit from) {
        prompt.ask(
                (from.on() == Arc.On.LOSS ? "Lead jobs that fail at " : "Connect ") + from.from() + " to",
                "",
                "No node has that name.",
                Prompt.among(session.model().nodes().stream()
                        .filter(node -> node.type() != NodeType.SOURCE)
                        .map(node -> new Prompt.Choice(node.name(), () -> additions.arc(from, node.name())))
                        .toList()));
    }

    private void askForCopies(Element center) {
        String name = Selections.title(session.model(), List.of(center));
        prompt.ask(
                "How many of " + name + ", side by side?",
                "2",
                "Type a whole number from 2 to " + MOST_COPIES + ".",
                typed -> {
                    int count = typed.matches("\\d{1,3}") ? Integer.parseInt(typed) : 0;
                    String title = "Make " + count + " of " + name;
                    return count < 2 || count > MOST_COPIES
                            ? List.of()
                            : List.of(new Prompt.Choice(title, () -> {
                                board.reveal(
                                        board.add(title, model -> ParallelCopies.of(model, center.index(), count)));
                                session.select(center);
                                if (session.model().nodes().size() <= MOST_FITTED) {
                                    tidier.fit();
                                }
                            }));
                });
    }
}
