package queuewright.ui.canvas.board;

import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Point;
import queuewright.render.diagram.Boxes;
import queuewright.render.diagram.Diagram;
import queuewright.render.diagram.Folding;
import queuewright.render.diagram.layout.AutoLayout;
import queuewright.render.diagram.paint.Highlights;
import queuewright.render.diagram.paint.Painter;
import queuewright.render.diagram.paint.ResultLabels;
import queuewright.render.style.Theme;
import queuewright.ui.kit.Viewport;
import queuewright.ui.session.Session;
import queuewright.ui.session.SolvedModel;

/** Holds the diagram, results and viewport that the canvas shows, tracks which pixels are out of date, and paints them. */
public final class DrawingView {
    private static final double DOT_SPACING = 20;
    private static final double READABLE = 0.45;

    private final Session session;
    private final Runnable wake;
    private final Diagram diagram = new Diagram();
    private final Viewport viewport = new Viewport(this::invalidate);
    private ResultLabels readings = ResultLabels.NONE;
    private Supplier<List<Rectangle2D>> overlays = List::of;
    private boolean allStale = true;

    /** {@code wake} asks for a frame. */
    public DrawingView(Session session, Runnable wake) {
        this.session = session;
        this.wake = wake;
    }

    public Session session() {
        return session;
    }

    public Diagram diagram() {
        return diagram;
    }

    public Viewport viewport() {
        return viewport;
    }

    ResultLabels readings() {
        return readings;
    }

    /** False while the model waits for its layout, and nothing is drawn. */
    public boolean isReady() {
        return diagram.figures().size() == session.model().nodes().size();
    }

    /** The class that new arcs and typed values are for; null for all. */
    public @Nullable String focus() {
        return session.model().classes().size() > 1 ? session.focusedClass() : null;
    }

    /** Shows the session's model, which ends any preview. */
    public void showModel() {
        Model model = session.model();
        diagram.show(LayoutRunner.needsLayout(model) ? Model.EMPTY : AutoLayout.complete(model), focus());
        invalidate();
    }

    public void showResults() {
        SolvedModel answer = session.answer();
        readings = answer == null
                ? ResultLabels.NONE
                : ResultLabels.of(answer.network(), answer.result(), focus(), session.isOutdated());
        invalidate();
    }

    public Highlights highlights(Graphics2D graphics) {
        return new Highlights(diagram, readings, session.theme(), graphics, viewport.zoom());
    }

    /** Shows a model without making it the session's, so that nothing is solved and no undo step is left. */
    public void preview(Model model) {
        diagram.preview(model, focus());
        wake.run();
    }

    /** Applies an edit and selects the nodes and notes that it has added, or else its other additions. */
    public List<Element> add(String name, UnaryOperator<Model> change) {
        Model before = session.model();
        session.edit(name, change);
        Model after = session.model();
        List<Element> added = new ArrayList<>();
        IntStream.range(before.nodes().size(), after.nodes().size())
                .mapToObj(Element::node)
                .forEach(added::add);
        IntStream.range(before.notes().size(), after.notes().size())
                .mapToObj(Element::note)
                .forEach(added::add);
        if (added.isEmpty()) {
            IntStream.range(before.resources().size(), after.resources().size())
                    .mapToObj(Element::resource)
                    .forEach(added::add);
            IntStream.range(before.timeouts().size(), after.timeouts().size())
                    .mapToObj(Element::timeout)
                    .forEach(added::add);
            IntStream.range(
                            Math.max(before.arcs().size(), after.arcs().size() - 1),
                            after.arcs().size())
                    .mapToObj(Element::arc)
                    .forEach(added::add);
        }
        if (!added.isEmpty()) {
            session.select(Selections.inSight(after, added));
        }
        return added;
    }

    /** Whether a node that is pointed at is in a box, which does not tell which of its nodes is meant. If so, the user is told. */
    public boolean isOutOfReach(int node) {
        Folding.Box box = diagram.figures().get(node).box();
        if (box != null) {
            session.say("Open " + box.name() + " to reach one of its nodes.");
        }
        return box != null;
    }

    public void reveal(Collection<Element> elements) {
        Rectangle2D box = Boxes.union(elements.stream().flatMap(element -> diagram.boundsOf(element).stream()));
        if (!box.isEmpty()) {
            viewport.reveal(box);
        }
    }

    /** Tells the view where on the screen the card and the hint float over it. */
    public void setOverlays(Supplier<List<Rectangle2D>> boxes) {
        overlays = boxes;
    }

    /** The parts of the drawing that the card and the hint hide. */
    public List<Rectangle2D> covered() {
        return overlays.get().stream().map(viewport::toDrawing).toList();
    }

    /** Brings an element to the middle unless it is in view and legible already, and tells whether it had to. */
    public boolean goTo(Element element) {
        Optional<Rectangle2D> away = diagram.boundsOf(
                        diagram.folding().nesting().drawnAs(element))
                .filter(box -> viewport.zoom() < READABLE || !viewport.screen().contains(viewport.toScreen(box)));
        away.ifPresent(box -> viewport.center(
                Boxes.middle(box),
                viewport.zoom() < READABLE ? viewport.fitting(box, viewport.screen()) : viewport.zoom()));
        return away.isPresent();
    }

    /** On the screen, the middle of the first selected element in view, or else of the view. */
    public Point middleOfInterest() {
        return session.selection().stream()
                .flatMap(each -> diagram.boundsOf(each).stream())
                .map(box -> viewport.toScreen(Boxes.middle(box)))
                .filter(at -> Boxes.holds(viewport.screen(), at))
                .findFirst()
                .orElseGet(() -> Boxes.middle(viewport.screen()));
    }

    void invalidate() {
        allStale = true;
        wake.run();
    }

    /** The pixels that have to be painted again; empty if none. */
    Rectangle takeStale() {
        Rectangle2D damage = Boxes.union(diagram.takeDamage().stream());
        Rectangle2D stale = allStale
                ? viewport.screen()
                : damage.isEmpty()
                        ? damage
                        : Boxes.grown(viewport.toScreen(Boxes.grown(damage, Painter.REACH)), 2)
                                .createIntersection(viewport.screen());
        allStale = false;
        return stale.isEmpty() ? new Rectangle() : stale.getBounds();
    }

    /** The graphics must be clipped to these pixels. */
    void paint(Graphics2D graphics, Rectangle pixels) {
        Theme theme = session.theme();
        graphics.setPaint(theme.background());
        graphics.fill(pixels);
        Rectangle2D area = viewport.toDrawing(Boxes.grown(pixels, 2));
        dots(graphics, area, theme);
        viewport.transform(graphics);
        Painter painter = new Painter(diagram, readings, theme, graphics, viewport.zoom());
        // Notes often give the results away.
        if (session.projector().isHiding()) {
            painter.paintWithoutNotes(area);
        } else {
            painter.paint(area);
        }
    }

    private void dots(Graphics2D graphics, Rectangle2D area, Theme theme) {
        double spacing = DOT_SPACING;
        while (spacing * viewport.zoom() < 14) {
            spacing *= 2;
        }
        graphics.setPaint(theme.border());
        for (double x = spacing * Math.ceil(area.getMinX() / spacing); x < area.getMaxX(); x += spacing) {
            for (double y = spacing * Math.ceil(area.getMinY() / spacing); y < area.getMaxY(); y += spacing) {
                Point dot = viewport.toScreen(new Point(x, y));
                graphics.fillRect((int) Math.round(dot.x()), (int) Math.round(dot.y()), 1, 1);
            }
        }
    }
}
