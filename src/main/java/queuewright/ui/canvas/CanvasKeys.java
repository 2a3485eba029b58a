package queuewright.ui.canvas;

import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.geometry.Point2D;
import javafx.scene.Scene;
import javafx.scene.input.ContextMenuEvent;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.Pane;
import queuewright.edit.Placement;
import queuewright.model.Element;
import queuewright.model.Point;
import queuewright.render.diagram.Boxes;
import queuewright.render.diagram.Diagram;
import queuewright.render.diagram.route.Grid;
import queuewright.ui.canvas.board.Additions;
import queuewright.ui.canvas.board.CanvasAction;
import queuewright.ui.canvas.board.DrawingView;
import queuewright.ui.canvas.board.Selections;
import queuewright.ui.canvas.board.Tool;
import queuewright.ui.canvas.gesture.MouseInput;
import queuewright.ui.session.Session;

/** Drawing by keyboard, while the canvas has the focus. */
public final class CanvasKeys {
    /** Keys and what they do, for a list of shortcuts. "Shortcut" is Ctrl, or Command on a Mac. */
    public static final List<Map.Entry<String, String>> LIST = List.of(
            Map.entry("Q, D, S, K", "Add a queue, delay, source or sink, joined to the selected node"),
            Map.entry("R, F, J", "Add a router, fork or join"),
            Map.entry("G", "Put a resource around the selected centers"),
            Map.entry("T", "Put a timeout around the selected centers"),
            Map.entry("B", "Fold the selected nodes into a group"),
            Map.entry("O", "Open or fold the selected group"),
            Map.entry("N", "Add a note"),
            Map.entry("C", "Connect the selected node to another, by name"),
            Map.entry("X", "Lead the jobs that fail at the selected center or timeout to a node"),
            Map.entry("W", "Draw a route by clicking its nodes in order"),
            Map.entry("L", "Label the selected arc"),
            Map.entry("P", "Make parallel copies of the selected center"),
            Map.entry("H", "Flip the selection"),
            Map.entry("Enter or F2", "Type on the drawing; Tab goes to the next value"),
            Map.entry("Tab, Shift+Tab", "Select the next or the previous element"),
            Map.entry("Shortcut+arrows", "Select the neighbouring node; with Shift, add it"),
            Map.entry("Arrows", "Nudge the selection, or pan; with Shift, by more"),
            Map.entry("Delete or Backspace", "Delete the selection"),
            Map.entry("Shift+F10", "Open the menu for the selection, with the remedies for its problems"),
            Map.entry("Esc", "Cancel a gesture or a tool, or select nothing"),
            Map.entry("Space+drag, wheel", "Pan"),
            Map.entry("Shortcut+wheel", "Zoom at the pointer"),
            Map.entry("Alt+drag", "Move without guides, and without changing arcs or resources"));

    private static final Map<KeyCode, CanvasAction> PLAIN = Map.ofEntries(
            Map.entry(KeyCode.DELETE, CanvasAction.DELETE),
            Map.entry(KeyCode.BACK_SPACE, CanvasAction.DELETE),
            Map.entry(KeyCode.ENTER, CanvasAction.RENAME),
            Map.entry(KeyCode.F2, CanvasAction.RENAME),
            Map.entry(KeyCode.C, CanvasAction.CONNECT),
            Map.entry(KeyCode.L, CanvasAction.LABEL),
            Map.entry(KeyCode.P, CanvasAction.PARALLEL_COPIES),
            Map.entry(KeyCode.H, CanvasAction.FLIP),
            Map.entry(KeyCode.G, CanvasAction.COVER),
            Map.entry(KeyCode.T, CanvasAction.TIME_LIMIT),
            Map.entry(KeyCode.X, CanvasAction.CONNECT_LOSS),
            Map.entry(KeyCode.B, CanvasAction.GROUP),
            Map.entry(KeyCode.O, CanvasAction.FOLD));

    private final DrawingView board;
    private final Session session;
    private final Additions additions;
    private final CanvasCommands commands;
    private final MouseInput mouse;
    private final ObjectProperty<Tool> tool;

    /** The key that has just opened a field must not also be typed into it. */
    private boolean skipTypedKey;

    CanvasKeys(Additions additions, CanvasCommands commands, MouseInput mouse, ObjectProperty<Tool> tool) {
        this.board = additions.board();
        this.session = board.session();
        this.additions = additions;
        this.commands = commands;
        this.mouse = mouse;
        this.tool = tool;
    }

    void listenTo(Pane canvas) {
        canvas.addEventFilter(KeyEvent.ANY, key -> {
            if (key.getEventType() == KeyEvent.KEY_TYPED && skipTypedKey) {
                key.consume();
            }
            skipTypedKey = false;
            if (key.getCode() == KeyCode.SPACE && canvas.equals(key.getTarget())) {
                mouse.setPanning(key.getEventType() == KeyEvent.KEY_PRESSED);
            }
        });
        canvas.addEventHandler(KeyEvent.KEY_PRESSED, key -> {
            if (canvas.equals(key.getTarget()) && board.isReady() && handle(key, canvas)) {
                skipTypedKey = true;
                key.consume();
            }
        });
        canvas.focusedProperty().addListener((unused, before, focused) -> mouse.setPanning(false));
    }

    private boolean handle(KeyEvent key, Pane canvas) {
        KeyCode code = key.getCode();
        if (code == KeyCode.ESCAPE || (code == KeyCode.ENTER && tool.get() == Tool.ROUTE)) {
            escape();
        } else if (mouse.isBusy()) {
            return !code.isModifierKey();
        } else if (code.isArrowKey() && !key.isAltDown()) {
            arrow(key);
        } else if (key.isShortcutDown() || key.isControlDown() || key.isAltDown() || key.isMetaDown()) {
            return shortcut(key, canvas.getScene());
        } else if (code == KeyCode.CONTEXT_MENU || (code == KeyCode.F10 && key.isShiftDown())) {
            requestMenu(canvas);
        } else if (code == KeyCode.TAB) {
            return step(key.isShiftDown() ? -1 : 1);
        } else if (PLAIN.containsKey(code) && commands.applies(PLAIN.get(code))) {
            commands.perform(PLAIN.get(code));
        } else {
            Optional<Tool> named = Arrays.stream(Tool.values())
                    .filter(each ->
                            each.key == code && each.suits(board.session().model()))
                    .findFirst();
            named.ifPresent(this::use);
            return named.isPresent();
        }
        return true;
    }

    /** Those that a menu has registered are left to it. */
    private boolean shortcut(KeyEvent key, Scene scene) {
        boolean plus = key.isShortcutDown() && (key.getCode() == KeyCode.PLUS || key.getCode() == KeyCode.ADD);
        Optional<CanvasAction> action = plus
                ? Optional.of(CanvasAction.ZOOM_IN)
                : Arrays.stream(CanvasAction.values())
                        .filter(each -> {
                            KeyCombination keys = each.shortcut();
                            return keys != null
                                    && keys.match(key)
                                    && !scene.getAccelerators().containsKey(keys);
                        })
                        .findFirst();
        action.ifPresent(commands::perform);
        return action.isPresent();
    }

    /** Not every platform makes a request for a menu out of these keys. */
    private void requestMenu(Pane canvas) {
        Point at = board.middleOfInterest();
        Point2D scene = canvas.localToScene(at.x(), at.y());
        Point2D screen = canvas.localToScreen(at.x(), at.y());
        canvas.fireEvent(new ContextMenuEvent(
                ContextMenuEvent.CONTEXT_MENU_REQUESTED,
                scene.getX(),
                scene.getY(),
                screen.getX(),
                screen.getY(),
                true,
                null));
    }

    private void escape() {
        if (!mouse.cancel() && tool.get() == Tool.SELECT) {
            session.select();
        }
        tool.set(Tool.SELECT);
    }

    private void use(Tool named) {
        if (named == Tool.ROUTE) {
            commands.perform(CanvasAction.DRAW_ROUTE);
            return;
        }
        tool.set(named.encloses() ? named : Tool.SELECT);
        if (named != Tool.SELECT && !named.encloses()) {
            Rectangle2D screen = board.viewport().screen();
            additions.byKey(
                    named,
                    mouse.position()
                            .orElseGet(() ->
                                    board.viewport().toDrawing(new Point(screen.getWidth() / 6, screen.getCenterY()))));
        }
    }

    /** Past the last element, Tab leaves the canvas. */
    private boolean step(int step) {
        List<Element> all = Selections.inOrder(session.model()).stream()
                .filter(board.diagram()::isInFocus)
                .toList();
        List<Element> selection = Selections.drawn(session.selection());
        int next = selection.isEmpty()
                ? (step > 0 ? 0 : all.size() - 1)
                : all.indexOf(selection.get(selection.size() - 1)) + step;
        List<Element> chosen = next < 0 || next >= all.size() ? List.of() : List.of(all.get(next));
        session.select(chosen);
        board.reveal(chosen);
        return !chosen.isEmpty();
    }

    private void arrow(KeyEvent key) {
        KeyCode code = key.getCode();
        int dx = code == KeyCode.RIGHT || code == KeyCode.KP_RIGHT
                ? 1
                : code == KeyCode.LEFT || code == KeyCode.KP_LEFT ? -1 : 0;
        int dy = dx != 0 ? 0 : code == KeyCode.DOWN || code == KeyCode.KP_DOWN ? 1 : -1;
        double step = (key.isShiftDown() ? 5 : 1) * Grid.STEP;
        List<Element> selection = Selections.drawn(session.selection());
        if (key.isShortcutDown()) {
            selectNeighbour(selection, dx, dy, key.isShiftDown());
        } else if (selection.stream().allMatch(each -> each.kind() == Element.Kind.ARC)) {
            board.viewport().pan(-4 * step * dx, -4 * step * dy);
        } else {
            session.edit(
                    "Nudge " + Selections.title(session.model(), selection),
                    selection,
                    model -> Placement.move(model, selection, step * dx, step * dy));
            board.reveal(selection);
        }
    }

    private void selectNeighbour(List<Element> selection, int dx, int dy, boolean adding) {
        Diagram diagram = board.diagram();
        if (selection.isEmpty()) {
            step(1);
            return;
        }
        Element last = selection.get(selection.size() - 1);
        Point from = last.kind() == Element.Kind.NODE
                ? diagram.figures().get(last.index()).middle()
                : Boxes.middle(diagram.boundsOf(last).orElseGet(diagram::bounds));
        Selections.neighbour(diagram, from, dx, dy).ifPresent(next -> {
            session.select(Stream.concat(
                            selection.stream().filter(each -> adding && !each.equals(next)), Stream.of(next))
                    .toList());
            board.reveal(List.of(next));
        });
    }
}
