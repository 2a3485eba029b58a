package queuewright.ui.canvas;

import java.awt.geom.Rectangle2D;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyDoubleProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.geometry.Pos;
import javafx.scene.AccessibleRole;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Label;
import javafx.scene.control.MenuItem;
import javafx.scene.input.ContextMenuEvent;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;
import javafx.scene.input.ZoomEvent;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Region;
import javafx.scene.shape.Rectangle;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Point;
import queuewright.render.diagram.Diagram;
import queuewright.render.diagram.Hit;
import queuewright.render.diagram.Spot;
import queuewright.ui.canvas.board.Additions;
import queuewright.ui.canvas.board.CanvasAction;
import queuewright.ui.canvas.board.DrawingView;
import queuewright.ui.canvas.board.GroupCommands;
import queuewright.ui.canvas.board.InPlaceEditor;
import queuewright.ui.canvas.board.JobLayer;
import queuewright.ui.canvas.board.LayoutRunner;
import queuewright.ui.canvas.board.Surface;
import queuewright.ui.canvas.board.Tool;
import queuewright.ui.canvas.gesture.MouseInput;
import queuewright.ui.field.Controls;
import queuewright.ui.session.Session;

/** The drawing of a session's model with its results, on which the model is edited. */
public final class CanvasPane extends Pane {
    private static final double INSET = 14;
    private static final String WELCOME =
            "Pick a queue, a delay or a source above and click here, or press Q, D or S.\n"
                    + "Drag from a node's handle to lead jobs on. Results appear as you draw.";

    private final Session session;
    private final ObjectProperty<Tool> tool = new SimpleObjectProperty<>(Tool.SELECT);
    private final Surface surface = new Surface(this::frame);
    private final DrawingView board;
    private final LayoutRunner tidier;
    private final InPlaceEditor editor;
    private final Prompt prompt;
    private final MouseInput mouse;
    private final JobLayer jobs;
    private final CanvasCommands commands;
    private final Headline headline;
    private final HintBar hint;
    private final Label welcome = Controls.label("", "welcome");
    private final ContextMenu menu = new ContextMenu();
    private final Map<CanvasAction, BooleanBinding> applicable = new EnumMap<>(CanvasAction.class);

    public CanvasPane(Session session) {
        this.session = session;
        board = new DrawingView(session, surface::wake);
        headline = new Headline(session);
        tidier = new LayoutRunner(board, this::headlineCorner, this::footHeight);
        editor = new InPlaceEditor(board);
        prompt = new Prompt(board.viewport());
        Additions additions = new Additions(board, editor, new GroupCommands(board, editor, tidier));
        mouse = new MouseInput(additions, tool, surface);
        jobs = new JobLayer(board, surface);
        commands = new CanvasCommands(additions, tidier, prompt, new CopyPaste(board, mouse::position), tool);
        hint = new HintBar(session, commands, () -> tool.set(Tool.SELECT));
        board.setOverlays(this::overlays);
        new CanvasKeys(additions, commands, mouse, tool).listenTo(this);
        ContextMenus menus = new ContextMenus(additions, commands);
        setOnContextMenuRequested(event -> showMenu(menus, event));
        assemble();
        listen();
        modelChanged();
        resultsChanged();
        tidier.fit();
    }

    /** 1 is 100%. */
    public ReadOnlyDoubleProperty zoomProperty() {
        return board.viewport().zoomProperty();
    }

    /** Selects an element and scrolls to it. */
    public void reveal(Element element) {
        if (!board.diagram().isInFocus(element)) {
            session.focusedClassProperty().set(null);
        }
        session.select(element);
        if (board.goTo(element)) {
            tidier.stopFitting();
        }
    }

    public void perform(CanvasAction action) {
        mouse.cancel();
        editor.commit();
        commands.perform(action);
    }

    public BooleanBinding canPerform(CanvasAction action) {
        return applicable.computeIfAbsent(
                action,
                absent -> Bindings.createBooleanBinding(
                        () -> commands.applies(action), session.modelProperty(), session.selectionProperty()));
    }

    /** With its title and its shortcut, and disabled while it does not apply. */
    public MenuItem menuItem(CanvasAction action) {
        MenuItem item = Controls.item(action.title(), () -> perform(action));
        item.setAccelerator(action.shortcut());
        item.disableProperty().bind(canPerform(action).not());
        return item;
    }

    /** Where a point of the drawing is in this pane. */
    public Point toPane(Point point) {
        return board.viewport().toScreen(point);
    }

    /** The geometry on show, for reading only. */
    public Diagram diagram() {
        return board.diagram();
    }

    /** Whether no frame is due, so that what is on the screen is final. */
    public boolean isPainted() {
        return surface.isPainted();
    }

    ObjectProperty<Tool> tool() {
        return tool;
    }

    /** A drag that began on a tool's button. */
    void carry(Tool carried, MouseEvent event) {
        if (event.getEventType() == MouseEvent.MOUSE_DRAGGED) {
            tidier.stopFitting();
        }
        mouse.carry(carried, event);
    }

    public MouseInput mouse() {
        return mouse;
    }

    @Override
    protected void layoutChildren() {
        double width = getWidth();
        double height = getHeight();
        surface.resizeRelocate(0, 0, width, height);
        welcome.resizeRelocate(INSET, 0, width - 2 * INSET, height);
        headline.autosize();
        headline.relocate(INSET, INSET);
        double hintWidth = Math.min(hint.prefWidth(-1), width - 2 * INSET);
        double hintHeight = hint.prefHeight(hintWidth);
        hint.resizeRelocate(Math.rint((width - hintWidth) / 2), height - hintHeight - INSET / 2, hintWidth, hintHeight);
        surface.wake();
        if (!board.viewport().screen().equals(new Rectangle2D.Double(0, 0, width, height))) {
            board.viewport().resize(width, height);
        }
    }

    private void assemble() {
        Controls.named(this, "canvas", "Drawing");
        setAccessibleRole(AccessibleRole.NODE);
        setAccessibleRoleDescription("drawing");
        setAccessibleHelp("Tab selects the next element, Enter types over its values, and Q adds a queue.");
        getStyleClass().add("drawing");
        getStylesheets().add(Controls.resource("canvas.css"));
        setFocusTraversable(true);
        setMinSize(0, 0);
        setPrefSize(900, 430);
        Rectangle clip = new Rectangle();
        clip.widthProperty().bind(widthProperty());
        clip.heightProperty().bind(heightProperty());
        setClip(clip);
        welcome.setMouseTransparent(true);
        welcome.setAlignment(Pos.CENTER);
        welcome.setWrapText(true);
        getChildren().addAll(surface, welcome, headline, hint, editor.box(), prompt.box());
    }

    private void listen() {
        session.modelProperty().addListener((unused, before, now) -> modelChanged());
        session.focusedClassProperty().addListener((unused, before, now) -> {
            editor.commit();
            board.showModel();
            session.select(session.selection().stream()
                    .filter(board.diagram()::isInFocus)
                    .toList());
            resultsChanged();
        });
        session.projector().presentingProperty().addListener((unused, before, presenting) -> {
            board.viewport().setEnlarging(presenting);
            hint.update(tool.get());
            tidier.fit();
        });
        Stream.of(
                        session.answerProperty(),
                        session.outdatedProperty(),
                        session.themeProperty(),
                        session.projector().hidingProperty())
                .forEach(source -> source.addListener((unused, before, now) -> resultsChanged()));
        Stream.of(session.diagnosisProperty(), tool)
                .forEach(source -> source.addListener((unused, before, now) -> {
                    headline.update();
                    hint.update(tool.get());
                    surface.wake();
                }));
        session.selectionProperty().addListener((unused, before, now) -> {
            List<Element> selection = session.selection();
            setAccessibleText("Drawing, "
                    + (selection.size() == 1 ? selection.get(0).titleIn(session.model()) : selection.size() + " items")
                    + " selected");
            surface.wake();
        });
        session.loadsProperty().addListener((unused, before, now) -> {
            tool.set(Tool.SELECT);
            tidier.fit();
        });
        surface.addEventFilter(MouseEvent.MOUSE_PRESSED, event -> {
            menu.hide();
            tidier.stopFitting();
        });
        surface.addEventFilter(ScrollEvent.SCROLL, event -> tidier.stopFitting());
        surface.addEventFilter(ZoomEvent.ZOOM, event -> tidier.stopFitting());
        addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            if (key.getCode().isArrowKey() || (key.getCode().isLetterKey() && !key.isShortcutDown())) {
                tidier.stopFitting();
            }
        });
    }

    /** Whatever was under way rested on the model before. */
    private void modelChanged() {
        editor.cancel();
        prompt.close();
        if (!mouse.cancel()) {
            board.showModel();
        }
        tidier.complete();
        Model model = session.model();
        welcome.setText(
                !board.isReady()
                        ? "Laying out…"
                        : model.nodes().isEmpty() && model.notes().isEmpty() ? WELCOME : "");
        hint.update(tool.get());
    }

    private void resultsChanged() {
        board.showResults();
        headline.update();
        hint.update(tool.get());
    }

    private void frame(Surface painted) {
        painted.route(board.diagram());
        if (!mouse.isBusy()) {
            tidier.avoidHeadline();
            tidier.showNewRegion();
        }
        tidier.keepFitted();
        painted.paint(board, graphics -> {
            jobs.paint(graphics);
            mouse.paint(graphics);
        });
        editor.follow();
    }

    private List<Rectangle2D> overlays() {
        return Stream.of(headline, hint)
                .filter(Region::isVisible)
                .<Rectangle2D>map(each ->
                        new Rectangle2D.Double(each.getLayoutX(), each.getLayoutY(), each.getWidth(), each.getHeight()))
                .toList();
    }

    /** A tool's hint passes too soon to make room for. */
    private double footHeight() {
        return hint.isVisible() && tool.get() == Tool.SELECT ? hint.getHeight() : 0;
    }

    /** As large as the card will be, so that the drawing does not jump when the first result comes. */
    private Rectangle2D headlineCorner() {
        long chains = session.model().classes().stream()
                .filter(each -> each.isClosed() || each.isOpen())
                .count();
        double width = Math.max(chains > 1 ? 300 : 240, headline.isVisible() ? headline.getWidth() : 0);
        double height = Math.max(
                chains > 1 ? 36.0 + 20.0 * Math.min(5, chains + 1) : 60,
                headline.isVisible() ? headline.getHeight() : 0);
        return new Rectangle2D.Double(0, 0, INSET + width, INSET + height);
    }

    private void showMenu(ContextMenus menus, ContextMenuEvent event) {
        if (!board.isReady() || editor.isOpen() || mouse.isBusy()) {
            return;
        }
        Point screen = new Point(event.getX(), event.getY());
        Point at = board.viewport().toDrawing(screen);
        if (!event.isKeyboardTrigger()) {
            List<Element> meant = mouse.hitAt(at).map(Hit::element).stream().toList();
            if (meant.isEmpty() || !session.selection().containsAll(meant)) {
                session.select(meant);
            }
        }
        menu.getItems()
                .setAll(menus.items(
                        at,
                        event.isKeyboardTrigger()
                                ? null
                                : mouse.hitAt(at)
                                        .map(Hit::spot)
                                        .map(Spot::field)
                                        .orElse(null)));
        menu.show(this, event.getScreenX(), event.getScreenY());
        event.consume();
    }

    Session session() {
        return session;
    }
}
