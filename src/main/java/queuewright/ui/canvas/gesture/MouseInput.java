package queuewright.ui.canvas.gesture;

import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javafx.beans.property.ObjectProperty;
import javafx.geometry.Point2D;
import javafx.scene.Cursor;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import org.jspecify.annotations.Nullable;
import queuewright.edit.Lists;
import queuewright.model.Element;
import queuewright.model.Point;
import queuewright.model.Problem;
import queuewright.model.Remedy;
import queuewright.render.diagram.Boxes;
import queuewright.render.diagram.Hit;
import queuewright.render.diagram.paint.Highlights;
import queuewright.render.diagram.paint.ProblemMarks;
import queuewright.render.diagram.route.Grid;
import queuewright.ui.canvas.board.Additions;
import queuewright.ui.canvas.board.DrawingTip;
import queuewright.ui.canvas.board.DrawingView;
import queuewright.ui.canvas.board.Selections;
import queuewright.ui.canvas.board.Surface;
import queuewright.ui.canvas.board.Tool;
import queuewright.ui.session.Session;

/** Turns the canvas's mouse events into {@link Gesture}s, and tracks the element under the pointer. */
public final class MouseInput {
    private static final double SLIP = 4;

    private final DrawingView board;
    private final Additions additions;
    private final ObjectProperty<Tool> tool;
    private final Surface surface;
    private final RouteDrawing route;
    private @Nullable Gesture gesture;
    private @Nullable Pointer pressed;
    private @Nullable Pointer hover;
    private boolean dragged;
    private boolean panning;
    private ProblemMarks marks = ProblemMarks.NONE;

    public MouseInput(Additions additions, ObjectProperty<Tool> tool, Surface surface) {
        this.board = additions.board();
        this.additions = additions;
        this.tool = tool;
        this.surface = surface;
        route = new RouteDrawing(board);
        tool.addListener((unused, before, now) -> route.reset());
        surface.setOnMousePressed(this::press);
        surface.setOnMouseDragged(this::drag);
        surface.setOnMouseReleased(this::release);
        surface.setOnMouseMoved(event -> rest(pointer(event)));
        surface.setOnMouseExited(event -> rest(null));
        surface.setOnScroll(board.viewport()::scroll);
        new DrawingTip(board).attachTo(surface, () -> tool.get() == Tool.SELECT);
        surface.setOnZoom(event -> board.viewport()
                .zoomAt(new Point(event.getX(), event.getY()), board.viewport().zoom() * event.getZoomFactor()));
    }

    /** Tells whether there was a gesture to cancel. */
    public boolean cancel() {
        boolean running = gesture != null;
        gesture = null;
        if (running) {
            board.showModel();
        }
        return running;
    }

    public boolean isBusy() {
        return gesture != null;
    }

    /** While the space bar is down, a drag pans. */
    public void setPanning(boolean on) {
        panning = on;
        surface.wake();
    }

    /** Where the pointer is in the drawing, if it is over the canvas. */
    public Optional<Point> position() {
        return Optional.ofNullable(hover).map(pointer -> board.viewport().toDrawing(pointer.screen()));
    }

    public Optional<Hit> hitAt(Point at) {
        return Hit.at(
                board.diagram(), at, board.viewport().zoom(), board.session().selection());
    }

    public ProblemMarks marks() {
        return marks;
    }

    /** A drag that began on a tool's button. */
    public void carry(Tool carried, MouseEvent event) {
        Pointer pointer = pointer(event);
        boolean over = Boxes.holds(board.viewport().screen(), pointer.screen()) && board.isReady();
        if (event.getEventType() == MouseEvent.MOUSE_DRAGGED) {
            gesture = !over
                    ? null
                    : carried.encloses()
                            ? new EncloseGesture(additions, carried, pointer)
                            : new PlaceGesture(additions, carried, pointer);
        } else if (gesture != null) {
            Gesture ended = gesture;
            gesture = null;
            tool.set(Tool.SELECT);
            surface.getParent().requestFocus();
            ended.click(pointer);
        }
        surface.wake();
    }

    /** Paints the selection, the problems, and the gesture or what a press would do. */
    public void paint(Graphics2D graphics) {
        Session session = board.session();
        Highlights highlights = board.highlights(graphics);
        List<Element> selection = board.isReady() ? session.selection() : List.of();
        highlights.selection(selection);
        if (gesture != null && (dragged || pressed == null)) {
            gesture.paint(highlights);
            return;
        }
        Optional<Point> at = position();
        Optional<Hit> hit = board.isReady() && tool.get() == Tool.SELECT ? at.flatMap(this::hitAt) : Optional.empty();
        Element favoured = at.flatMap(marks::elementAt)
                .or(() -> hit.map(Hit::element))
                .orElse(selection.size() == 1 ? selection.get(0) : null);
        // Jobs are shown only of a model that runs, and the marks of its deadlock would hide them.
        marks = additions.editor().isOpen()
                        || tool.get() != Tool.SELECT
                        || session.projector().crowdProperty().get() != null
                ? ProblemMarks.NONE
                : ProblemMarks.of(
                        board.diagram(),
                        currentProblems(),
                        favoured,
                        board.viewport().toDrawing(board.viewport().screen()),
                        board.covered());
        marks.paint(graphics, session.theme());
        hit.map(Hit::spot).ifPresent(highlights::value);
        if (tool.get() == Tool.SELECT && board.diagram().soleLink(selection) < 0) {
            selection.stream()
                    .filter(each -> selection.size() == 1 && each.kind() == Element.Kind.NODE)
                    .forEach(each -> highlights.handle(each.index()));
            selection.stream().filter(each -> selection.size() == 1).forEach(highlights::lossHandle);
        }
        if (tool.get() == Tool.SELECT) {
            at.ifPresent(point -> showHandles(highlights, point));
            hit.filter(each -> each.part() == Hit.Part.LOSS_HANDLE)
                    .ifPresent(each -> highlights.lossHandle(each.element()));
        } else if (tool.get() == Tool.ROUTE) {
            Optional.ofNullable(hover).ifPresent(route::drag);
            route.paint(highlights);
        } else if (hover != null && !tool.get().encloses()) {
            new PlaceGesture(additions, tool.get(), hover).paint(highlights);
        }
        surface.setCursor(cursor(hit, at.flatMap(marks::remedyAt).isPresent()));
    }

    private void showHandles(Highlights highlights, Point point) {
        int node = Hit.nodeNear(board.diagram(), point, 24);
        highlights.handle(node);
        highlights.lossHandle(Element.node(node));
        board.diagram().zones().stream()
                .filter(zone -> Boxes.holds(Boxes.grown(zone.bounds(), 24), point))
                .forEach(zone -> highlights.lossHandle(zone.cover().element()));
    }

    /** The diagnosis lags behind the model for a moment, in which an index may have come to mean another element. */
    private List<Problem> currentProblems() {
        Session session = board.session();
        return !board.isReady()
                ? List.of()
                : session.problems().stream()
                        .filter(problem -> ProblemMarks.isDrawn(problem.element())
                                && problem.element()
                                        .titleIn(session.model())
                                        .equals(problem.element()
                                                .titleIn(session.diagnosis().model())))
                        .toList();
    }

    private Cursor cursor(Optional<Hit> hit, boolean onRemedy) {
        if (panning
                || onRemedy
                || hit.filter(each -> each.part() == Hit.Part.TOGGLE).isPresent()) {
            return panning ? Cursor.OPEN_HAND : Cursor.HAND;
        }
        return tool.get() != Tool.SELECT
                        || hit.filter(each -> each.part() != Hit.Part.BODY).isPresent()
                ? Cursor.CROSSHAIR
                : Cursor.DEFAULT;
    }

    private void press(MouseEvent event) {
        if (cancel() || !board.isReady()) {
            return;
        }
        additions.editor().commit();
        surface.getParent().requestFocus();
        Pointer pointer = pointer(event);
        pressed = pointer;
        dragged = false;
        if (panning || event.getButton() == MouseButton.MIDDLE) {
            gesture = new PanGesture(board.viewport(), pointer);
        } else if (event.getButton() == MouseButton.PRIMARY && !event.isPopupTrigger()) {
            gesture = switch (tool.get()) {
                case SELECT -> select(pointer, event.getClickCount() == 2);
                case RESOURCE, TIMEOUT, GROUP -> new EncloseGesture(additions, tool.get(), pointer);
                case ROUTE -> route;
                default -> new PlaceGesture(additions, tool.get(), pointer);
            };
        }
        surface.wake();
    }

    private @Nullable Gesture select(Pointer pointer, boolean twice) {
        Session session = board.session();
        Remedy remedy = marks.remedyAt(pointer.at()).orElse(null);
        if (remedy != null) {
            marks = ProblemMarks.NONE;
            session.apply(remedy);
            return null;
        }
        Hit hit = hitAt(pointer.at()).orElse(null);
        if (hit == null) {
            return new BandGesture(board, pointer);
        }
        if (hit.element().kind() == Element.Kind.GROUP
                && (hit.part() == Hit.Part.TOGGLE ? !twice : twice && hit.spot() == null)) {
            additions.groups().toggle(List.of(hit.element()));
            return null;
        }
        if (hit.part() == Hit.Part.TOGGLE) {
            return null;
        }
        if (hit.part() != Hit.Part.BODY) {
            return hit.part() == Hit.Part.HANDLE || hit.part() == Hit.Part.LOSS_HANDLE
                    ? new ConnectGesture(additions, hit)
                    : new ReconnectGesture(board, hit, pointer);
        }
        Element element = hit.element();
        // A line to a box may stand for the arcs of several nodes. It can be selected, but not shaped or typed on.
        boolean merged = element.kind() == Element.Kind.ARC
                && hit.spot() == null
                && board.diagram()
                        .folding()
                        .touchesBox(board.diagram()
                                .links()
                                .get(board.diagram().linkOf(element.index()))
                                .ends());
        if (twice && !pointer.more() && !merged) {
            session.select(element);
            Optional.ofNullable(hit.spot())
                    .ifPresentOrElse(
                            additions.editor()::open, () -> additions.editor().open(element));
            return null;
        }
        boolean isLine = element.kind() == Element.Kind.ARC && hit.spot() == null;
        List<Element> meant = !isLine
                ? List.of(element)
                : board.diagram().links().get(board.diagram().linkOf(element.index())).arcs().stream()
                        .map(Element::arc)
                        .toList();
        List<Element> selection = new ArrayList<>(Selections.drawn(session.selection()));
        if (pointer.more() && selection.removeAll(meant)) {
            session.select(selection);
            return null;
        }
        if (pointer.more() || element.kind() == Element.Kind.ARC || !selection.contains(element)) {
            session.select(pointer.more() ? Lists.joined(selection, meant) : meant);
        }
        return merged
                ? null
                : element.kind() == Element.Kind.ARC
                        ? new BendGesture(board, element.index(), pointer)
                        : new MoveGesture(board, element, pointer);
    }

    private void drag(MouseEvent event) {
        Pointer pointer = pointer(event);
        dragged |= pressed != null && Boxes.distance(pressed.screen(), pointer.screen()) > SLIP;
        if (gesture != null && dragged) {
            if (!(gesture instanceof PanGesture)
                    && !Boxes.holds(board.viewport().screen(), pointer.screen())) {
                board.viewport()
                        .pan(
                                towardsView(pointer.screen().x(), surface.getWidth()),
                                towardsView(pointer.screen().y(), surface.getHeight()));
            }
            gesture.drag(pointer);
        }
        rest(pointer);
    }

    /** A drag past the edge pulls the drawing along. */
    private static double towardsView(double at, double size) {
        return Math.max(-Grid.STEP, Math.min(Grid.STEP, at < 0 ? -at : Math.min(0, size - at)));
    }

    private void release(MouseEvent event) {
        Gesture ended = gesture;
        gesture = null;
        pressed = null;
        if (ended == null) {
            return;
        }
        if (!event.isShiftDown() && !(ended instanceof PanGesture || ended instanceof RouteDrawing)) {
            tool.set(Tool.SELECT);
        }
        if (dragged) {
            ended.release(pointer(event));
            board.showModel();
        } else {
            ended.click(pointer(event));
        }
        surface.wake();
    }

    private void rest(@Nullable Pointer pointer) {
        hover = pointer != null && Boxes.holds(board.viewport().screen(), pointer.screen()) ? pointer : null;
        surface.wake();
    }

    private Pointer pointer(MouseEvent event) {
        Point2D local = surface.sceneToLocal(event.getSceneX(), event.getSceneY());
        Point screen = new Point(local.getX(), local.getY());
        return new Pointer(
                board.viewport().toDrawing(screen),
                screen,
                event.isAltDown(),
                event.isShiftDown() || event.isShortcutDown());
    }
}
