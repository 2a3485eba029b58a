package queuewright.ui.kit;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.function.Predicate;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.ReadOnlyDoubleProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.scene.input.ScrollEvent;
import queuewright.model.Point;
import queuewright.render.diagram.Boxes;

/** Which part of the drawing is on the screen, and how large. */
public final class Viewport {
    private static final double LEAST_ZOOM = 0.05;
    private static final double MOST_ZOOM = 4;
    private static final double MARGIN = 16;
    private static final double ZOOM_PER_PIXEL = 0.003;

    private final DoubleProperty zoom = new SimpleDoubleProperty(1);
    private final Runnable changed;

    /** Where the drawing's origin is on the screen. */
    private double x;

    private double y;
    private double width;
    private double height;
    private boolean enlarging;

    public Viewport(Runnable changed) {
        this.changed = changed;
    }

    public double zoom() {
        return zoom.get();
    }

    public ReadOnlyDoubleProperty zoomProperty() {
        return zoom;
    }

    public void resize(double newWidth, double newHeight) {
        width = newWidth;
        height = newHeight;
        changed.run();
    }

    public Rectangle2D screen() {
        return new Rectangle2D.Double(0, 0, width, height);
    }

    public Point toDrawing(Point screen) {
        return new Point((screen.x() - Math.rint(x)) / zoom(), (screen.y() - Math.rint(y)) / zoom());
    }

    public Point toScreen(Point point) {
        return new Point(point.x() * zoom() + Math.rint(x), point.y() * zoom() + Math.rint(y));
    }

    public Rectangle2D toDrawing(Rectangle2D box) {
        return Boxes.between(
                toDrawing(new Point(box.getMinX(), box.getMinY())), toDrawing(new Point(box.getMaxX(), box.getMaxY())));
    }

    public Rectangle2D toScreen(Rectangle2D box) {
        return Boxes.between(
                toScreen(new Point(box.getMinX(), box.getMinY())), toScreen(new Point(box.getMaxX(), box.getMaxY())));
    }

    /** The half pixel puts lines on the grid in the middle of pixels, where they are sharp. */
    public void transform(Graphics2D graphics) {
        graphics.translate(Math.rint(x) + 0.5, Math.rint(y) + 0.5);
        graphics.scale(zoom(), zoom());
    }

    public void pan(double dx, double dy) {
        show(zoom(), x + dx, y + dy);
    }

    private void show(double newZoom, double newX, double newY) {
        if (newZoom != zoom() || newX != x || newY != y) {
            x = newX;
            y = newY;
            zoom.set(newZoom);
            changed.run();
        }
    }

    /** The wheel pans, or zooms while the shortcut key or Control is down. */
    public void scroll(ScrollEvent event) {
        if (event.isShortcutDown() || event.isControlDown()) {
            zoomAt(new Point(event.getX(), event.getY()), zoom() * Math.exp(ZOOM_PER_PIXEL * event.getDeltaY()));
        } else {
            pan(event.getDeltaX(), event.getDeltaY());
        }
        event.consume();
    }

    /** Whatever is at the point of the screen stays there. */
    public void zoomAt(Point screen, double wanted) {
        double next = Math.max(LEAST_ZOOM, Math.min(MOST_ZOOM, wanted));
        show(next, screen.x() - (screen.x() - x) * next / zoom(), screen.y() - (screen.y() - y) * next / zoom());
    }

    public void center(Point point, double newZoom) {
        show(newZoom, width / 2 - newZoom * point.x(), height / 2 - newZoom * point.y());
    }

    /** Whether fitting may go beyond 100%. */
    public void setEnlarging(boolean on) {
        enlarging = on;
    }

    /** The zoom at which a box of the drawing fits in a room on the screen. */
    public double fitting(Rectangle2D box, Rectangle2D room) {
        double most = Math.min(
                (room.getWidth() - 2 * MARGIN) / box.getWidth(), (room.getHeight() - 2 * MARGIN) / box.getHeight());
        return box.isEmpty() ? 1 : Math.max(LEAST_ZOOM, Math.min(enlarging ? MOST_ZOOM : 1, most));
    }

    /** Fits a box in the first of the rooms in which it leaves a corner of the screen free, or else in the last. */
    public void fit(Rectangle2D box, List<Rectangle2D> rooms, Rectangle2D corner, Predicate<Rectangle2D> isUsed) {
        for (int i = 0; i < rooms.size(); i++) {
            double next = fitting(box, rooms.get(i));
            double left = rooms.get(i).getCenterX() - next * box.getCenterX();
            double top = rooms.get(i).getCenterY() - next * box.getCenterY();
            if (i == rooms.size() - 1
                    || !isUsed.test(new Rectangle2D.Double(
                            -left / next, -top / next, corner.getWidth() / next, corner.getHeight() / next))) {
                show(next, left, top);
                return;
            }
        }
    }

    /** Pans as little as brings a box of the drawing into view. */
    public void reveal(Rectangle2D box) {
        Rectangle2D shown = Boxes.grown(toScreen(box), MARGIN);
        pan(shift(shown.getMinX(), shown.getMaxX(), width), shift(shown.getMinY(), shown.getMaxY(), height));
    }

    private static double shift(double from, double to, double size) {
        if (from < 0 && to > size) {
            return 0;
        }
        return from < 0 ? Math.min(-from, size - to) : to > size ? Math.max(size - to, -from) : 0;
    }
}
