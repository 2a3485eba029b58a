package queuewright.ui.states;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableBooleanValue;
import javafx.scene.canvas.Canvas;
import javafx.scene.control.Tooltip;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;
import javafx.scene.layout.Pane;
import org.jspecify.annotations.Nullable;
import queuewright.model.Point;
import queuewright.render.diagram.Boxes;
import queuewright.render.diagram.jobs.StateGraph;
import queuewright.render.diagram.jobs.StatePainter;
import queuewright.ui.field.Controls;
import queuewright.ui.field.TypeSize;
import queuewright.ui.kit.Canvases;
import queuewright.ui.kit.Viewport;
import queuewright.ui.session.Refresh;
import queuewright.ui.session.Session;

/** A state diagram that is fitted until the user pans or zooms it. A click or an arrow key selects a state. */
final class GraphView extends Pane {
    /** A diagram that would be smaller starts at this zoom, with its first state in view. */
    private static final double LEGIBLE = 0.55;

    /** The same before an audience, for each time that the type is larger than usual. */
    private static final double LEGIBLE_FROM_AFAR = 0.72;

    private final Session session;
    private final IntegerProperty selected;
    private final Canvas canvas = new Canvas();
    private final Refresh repaint = new Refresh(this::paint);
    private final Viewport viewport = new Viewport(this::viewChanged);
    private final TypeSize type = new TypeSize(repaint::request);
    private final BooleanProperty partial = new SimpleBooleanProperty();
    private final BooleanProperty tooLarge = new SimpleBooleanProperty();
    private @Nullable StateGraph graph;
    private boolean fitting = true;
    private boolean painting;
    private Point dragged = new Point(0, 0);

    GraphView(Session session, IntegerProperty selected) {
        this.session = session;
        this.selected = selected;
        Controls.named(this, "state-diagram", "State-transition diagram");
        Tooltip.install(
                this,
                Controls.tip(
                        "Click a state or use the arrow keys; drag to pan, Ctrl+wheel to zoom, double-click to fit."));
        canvas.setManaged(false);
        getChildren().addAll(canvas, type);
        setMinSize(0, 0);
        setFocusTraversable(true);
        viewport.setEnlarging(true);
        repaint.after(selected, session.themeProperty(), session.projector().presentingProperty());
        setOnMousePressed(event -> dragged = new Point(event.getX(), event.getY()));
        setOnMouseDragged(event -> {
            fitting = false;
            viewport.pan(event.getX() - dragged.x(), event.getY() - dragged.y());
            dragged = new Point(event.getX(), event.getY());
        });
        setOnMouseClicked(this::click);
        setOnScroll(this::scroll);
        setOnKeyPressed(this::walk);
    }

    /** The view stays as it is while only the rates change. */
    void show(@Nullable StateGraph next) {
        fitting |= graph == null
                || next == null
                || graph.bubbles().size() != next.bubbles().size();
        graph = next;
        repaint.request();
    }

    @Override
    protected void layoutChildren() {
        if (canvas.getWidth() != getWidth() || canvas.getHeight() != getHeight()) {
            canvas.setWidth(getWidth());
            canvas.setHeight(getHeight());
            viewport.resize(getWidth(), getHeight());
        }
    }

    /** Whether some of the diagram is out of view. */
    ObservableBooleanValue partialProperty() {
        return partial;
    }

    private double legible() {
        return session.projector().isPresenting() ? LEGIBLE_FROM_AFAR * type.factor() : LEGIBLE;
    }

    /** Whether the whole diagram would be too small to read. */
    ObservableBooleanValue tooLargeProperty() {
        return tooLarge;
    }

    /** Fitting moves the view twice, so it would ask for a new frame without end. */
    private void viewChanged() {
        if (!painting) {
            repaint.request();
        }
    }

    private void paint() {
        StateGraph shown = graph;
        double zoom = shown == null ? 1 : viewport.fitting(shown.bounds(), Boxes.grown(viewport.screen(), 10));
        if (shown != null && fitting) {
            painting = true;
            viewport.center(Boxes.middle(shown.bounds()), Math.max(legible(), Math.min(1.3 * type.factor(), zoom)));
            if (zoom < legible()) {
                viewport.reveal(shown.box(shown.isState(selected.get()) ? selected.get() : 0));
            }
            painting = false;
        }
        tooLarge.set(shown != null && !viewport.screen().isEmpty() && zoom < legible());
        partial.set(shown != null && !viewport.screen().contains(viewport.toScreen(shown.bounds())));
        Canvases.paint(canvas, viewport.screen().getBounds(), graphics -> {
            viewport.transform(graphics);
            if (shown != null) {
                new StatePainter(shown, session.theme(), graphics, viewport.zoom())
                        .paint(shown.isState(selected.get()) ? selected.get() : -1, List.of());
            }
        });
    }

    private void click(MouseEvent event) {
        requestFocus();
        if (graph != null && event.isStillSincePress()) {
            selected.set(graph.stateAt(viewport.toDrawing(new Point(event.getX(), event.getY()))));
            fitting = event.getClickCount() == 2 || (fitting && viewport.zoom() > legible());
            repaint.request();
        }
    }

    private void scroll(ScrollEvent event) {
        fitting = false;
        viewport.scroll(event);
    }

    /** To the nearest state in the key's direction, where straying from it counts double. */
    private void walk(KeyEvent key) {
        StateGraph shown = graph;
        if (shown == null || !key.getCode().isArrowKey()) {
            return;
        }
        double dx = key.getCode() == KeyCode.RIGHT ? 1 : key.getCode() == KeyCode.LEFT ? -1 : 0;
        double dy = key.getCode() == KeyCode.DOWN ? 1 : key.getCode() == KeyCode.UP ? -1 : 0;
        int next = 0;
        if (shown.isState(selected.get())) {
            Point from = Boxes.middle(shown.box(selected.get()));
            IntToDoubleFunction ahead = i -> dx * (shown.box(i).getCenterX() - from.x())
                    + dy * (shown.box(i).getCenterY() - from.y());
            next = IntStream.range(0, shown.bubbles().size())
                    .filter(i -> shown.isState(i) && ahead.applyAsDouble(i) > 1)
                    .boxed()
                    .min(Comparator.comparingDouble(
                            i -> 2 * Boxes.distance(from, Boxes.middle(shown.box(i))) - ahead.applyAsDouble(i)))
                    .orElse(selected.get());
        }
        selected.set(next);
        viewport.reveal(shown.box(next));
        key.consume();
    }
}
