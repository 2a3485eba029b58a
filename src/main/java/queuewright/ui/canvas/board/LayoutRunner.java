package queuewright.ui.canvas.board;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import queuewright.model.Model;
import queuewright.model.Point;
import queuewright.render.diagram.Boxes;
import queuewright.render.diagram.Diagram;
import queuewright.render.diagram.layout.AutoLayout;
import queuewright.render.diagram.paint.Painter;
import queuewright.ui.kit.Viewport;
import queuewright.ui.session.Background;
import queuewright.ui.session.Session;

/** Runs the automatic layout in the background, and keeps the drawing fitted to the canvas until the user pans, zooms or draws. */
public final class LayoutRunner {
    /** The least zoom at which a whole drawing is fitted unasked. */
    private static final double READABLE = 0.5;

    private final DrawingView board;
    private final Session session;
    private final Supplier<Rectangle2D> card;
    private final DoubleSupplier foot;
    private boolean completing;
    private boolean fitting;
    private int lastRegions;
    private Rectangle2D lastCorner = new Rectangle2D.Double();

    /** {@code card} gives the corner of the screen that the headline takes, and {@code foot} the height of the hint. */
    public LayoutRunner(DrawingView board, Supplier<Rectangle2D> card, DoubleSupplier foot) {
        this.foot = foot;
        this.board = board;
        this.session = board.session();
        this.card = card;
    }

    static boolean needsLayout(Model model) {
        return !model.nodes().isEmpty() && model.nodes().stream().allMatch(node -> node.position() == null);
    }

    /** Gives positions to nodes that have none, without an undo step. */
    public void complete() {
        Model model = session.model();
        if (completing || AutoLayout.isComplete(model)) {
            return;
        }
        completing = true;
        Background.run(
                () -> AutoLayout.complete(model),
                placed -> {
                    completing = false;
                    if (session.model().equals(model)) {
                        fitting |= needsLayout(model);
                        session.amend(unused -> placed);
                    }
                    complete();
                },
                failure -> {
                    completing = false;
                    report(failure);
                    session.amend(AutoLayout::inRows);
                });
    }

    /** An edit that ends with a layout of the whole, as one undo step. It is dropped if the model changes meanwhile. */
    public void tidy(String name, Model changed) {
        Model before = session.model();
        Background.run(
                () -> AutoLayout.tidy(changed),
                placed -> {
                    if (session.model().equals(before)) {
                        session.edit(name, unused -> placed);
                        fit();
                    } else {
                        session.say(name + " was not done, because the model changed meanwhile.");
                    }
                },
                this::report);
    }

    public void fit() {
        fitting = true;
        board.invalidate();
    }

    /** From now on the view is the user's. */
    public void stopFitting() {
        fitting = false;
    }

    /** Intervals widen the headline. If that hides part of a drawing which was all in view, it is fitted again. */
    public void avoidHeadline() {
        Rectangle2D before = lastCorner;
        lastCorner = card.get();
        Viewport viewport = board.viewport();
        Diagram diagram = board.diagram();
        fitting |= !before.contains(lastCorner)
                && diagram.touches(viewport.toDrawing(lastCorner))
                && !diagram.touches(viewport.toDrawing(before))
                && viewport.screen().contains(viewport.toScreen(Painter.extent(diagram, board.readings())));
    }

    /** A region is larger than the box that was dragged for it. If panning cannot show all of a new one, the view zooms out. */
    public void showNewRegion() {
        Viewport viewport = board.viewport();
        Diagram diagram = board.diagram();
        boolean added = diagram.zones().size() > lastRegions;
        lastRegions = diagram.zones().size();
        if (!added || session.selection().size() != 1) {
            return;
        }
        Rectangle2D screen = viewport.screen();
        Rectangle2D room = new Rectangle2D.Double(0, 0, screen.getWidth(), screen.getHeight() - foot.getAsDouble());
        diagram.zoneOf(session.selection().get(0))
                .filter(zone -> !room.contains(viewport.toScreen(zone.bounds()))
                        || card.get().intersects(viewport.toScreen(zone.heading())))
                .ifPresent(zone -> {
                    if (viewport.fitting(diagram.bounds(), room) >= READABLE) {
                        fit();
                    } else {
                        viewport.center(
                                Boxes.middle(zone.bounds()),
                                Math.min(viewport.zoom(), viewport.fitting(zone.bounds(), room)));
                    }
                });
    }

    /** As large as it can be without the headline hiding any of it. */
    public void keepFitted() {
        Viewport viewport = board.viewport();
        Rectangle2D screen = viewport.screen();
        if (!fitting || screen.isEmpty()) {
            return;
        }
        Diagram diagram = board.diagram();
        // Before an audience the drawing keeps still as results come and go.
        Rectangle2D all = session.projector().isPresenting()
                ? Painter.widestExtent(diagram)
                : Painter.extent(diagram, board.readings());
        Rectangle2D corner = card.get();
        List<Rectangle2D> rooms = new ArrayList<>();
        for (double part = 0; part <= 1; part += 0.25) {
            Point end = new Point(screen.getMaxX(), screen.getMaxY() - foot.getAsDouble());
            rooms.add(Boxes.between(new Point(0, Math.min(part * corner.getMaxY(), end.y())), end));
            rooms.add(Boxes.between(new Point(Math.min(part * corner.getMaxX(), end.x()), 0), end));
        }
        rooms.sort(Comparator.comparingDouble(room -> -viewport.fitting(all, room)));
        viewport.fit(all, rooms, corner, diagram::touches);
    }

    private void report(Throwable failure) {
        session.say("The drawing could not be laid out: " + Background.cause(failure));
    }
}
