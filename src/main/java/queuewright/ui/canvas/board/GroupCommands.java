package queuewright.ui.canvas.board;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import queuewright.edit.Placement;
import queuewright.edit.drawing.GroupEdits;
import queuewright.edit.groups.Nesting;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.groups.Group;
import queuewright.model.keys.GroupKeys;
import queuewright.model.words.Words;
import queuewright.render.diagram.layout.GroupRoom;
import queuewright.ui.kit.Viewport;
import queuewright.ui.session.Session;

/** Makes, opens and folds groups on the drawing. */
public final class GroupCommands {
    private final DrawingView board;
    private final Session session;
    private final InPlaceEditor editor;
    private final LayoutRunner tidier;

    /** By a group's name, the room that was last made for it, which folding it takes back. */
    private final Map<String, GroupRoom> rooms = new HashMap<>();

    public GroupCommands(DrawingView board, InPlaceEditor editor, LayoutRunner tidier) {
        this.board = board;
        this.session = board.session();
        this.editor = editor;
        this.tidier = tidier;
        session.loadsProperty().addListener((unused, before, now) -> rooms.clear());
    }

    /** Folds nodes into a new group, and opens its name for typing. */
    public void add(Set<String> nodes) {
        if (nodes.isEmpty()) {
            session.say("A group goes around nodes: drag a box around some, or select them and press B.");
            return;
        }
        String name = GroupEdits.nextName(session.model());
        rooms.remove(name);
        session.edit("Group " + Words.counted(nodes.size(), "node"), model -> GroupEdits.add(model, nodes));
        Element added = Element.group(GroupKeys.TABLE.namesIn(session.model()).indexOf(name));
        session.select(added);
        board.reveal(List.of(added));
        editor.open(added);
    }

    /** Takes the selected groups away, and selects what was in them. */
    public void ungroup(List<Element> selection) {
        Model before = session.model();
        List<Element> groups = Selections.ofKind(selection, Element.Kind.GROUP);
        Set<String> nodes = Placement.nodesOf(before, groups);
        Model opened = folded(before, groups.stream().map(Element::index).toList(), false);
        change("Ungroup " + Selections.title(before, groups), GroupEdits.ungroup(opened, groups));
        session.select(Selections.inSight(
                session.model(),
                IntStream.range(0, before.nodes().size())
                        .filter(node -> nodes.contains(before.nodes().get(node).name()))
                        .mapToObj(Element::node)
                        .toList()));
    }

    /** The selected groups, and those directly around the selected nodes. */
    public static List<Integer> meant(Model model, List<Element> selection) {
        Nesting nesting = new Nesting(model);
        return selection.stream()
                .map(nesting::drawnAs)
                .map(each -> switch (each.kind()) {
                    case GROUP -> each.index();
                    case NODE -> nesting.home(model.nodes().get(each.index()).name());
                    default -> Nesting.NONE;
                })
                .filter(group -> group != Nesting.NONE)
                .distinct()
                .toList();
    }

    /** Opens the groups {@link #meant} if all are folded, and else folds them. */
    public void toggle(List<Element> selection) {
        Model model = session.model();
        List<Integer> groups = meant(model, selection);
        boolean fold =
                !groups.stream().allMatch(group -> model.groups().get(group).folded());
        List<Element> elements = groups.stream().map(Element::group).toList();
        change((fold ? "Fold " : "Open ") + Selections.title(model, elements), folded(model, groups, fold));
        session.select(Selections.inSight(session.model(), elements));
        board.reveal(session.selection());
    }

    public void foldAll(boolean fold) {
        Model model = session.model();
        change(fold ? "Fold all groups" : "Open all groups", folded(model, new Nesting(model).innerFirst(), fold));
        session.select(Selections.inSight(session.model(), session.selection()));
    }

    /** Opens the groups that hide an element. */
    public void uncover(Element element) {
        Model opened = session.model();
        for (Element box = new Nesting(opened).drawnAs(element);
                !box.equals(element);
                box = new Nesting(opened).drawnAs(element)) {
            opened = folded(opened, List.of(box.index()), false);
        }
        Model changed = opened;
        session.edit("Show " + Selections.title(changed, List.of(element)), model -> changed);
    }

    /** Groups open from the outside in, and fold in just the opposite order, so that each finds the room that it left. */
    private Model folded(Model model, List<Integer> groups, boolean fold) {
        List<Integer> order = new ArrayList<>(new Nesting(model).innerFirst());
        order.retainAll(groups);
        if (!fold) {
            Collections.reverse(order);
        }
        Model changed = model;
        for (int index : order) {
            Group group = model.groups().get(index);
            if (group.folded() != fold) {
                changed = GroupKeys.TABLE.set(changed, index, GroupKeys.FOLDED, fold);
                if (!fold) {
                    rooms.put(group.name(), GroupRoom.needed(changed, index));
                }
                GroupRoom room = rooms.getOrDefault(group.name(), GroupRoom.NONE);
                changed = fold ? room.takeBack(changed, index) : room.make(changed, index);
            }
        }
        return changed;
    }

    /** A drawing that was all in view stays so, and takes up the view as well as it can. */
    private void change(String name, Model changed) {
        Viewport viewport = board.viewport();
        Rectangle2D before = board.diagram().bounds();
        session.edit(name, model -> changed);
        Rectangle2D after = board.diagram().bounds();
        boolean shrunk = viewport.zoom() < 1
                && after.getWidth() * after.getHeight() < 0.8 * before.getWidth() * before.getHeight();
        if (viewport.screen().contains(viewport.toScreen(before))
                && (shrunk || !viewport.screen().contains(viewport.toScreen(after)))) {
            tidier.fit();
        }
    }
}
