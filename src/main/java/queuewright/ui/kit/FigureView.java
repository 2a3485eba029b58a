package queuewright.ui.kit;

import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.scene.Cursor;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;
import org.jspecify.annotations.Nullable;
import queuewright.model.Plot;
import queuewright.render.chart.CurveChart;
import queuewright.render.chart.curve.Figure;
import queuewright.render.chart.curve.Pick;
import queuewright.render.chart.curve.View;
import queuewright.render.style.Theme;
import queuewright.solve.measure.MeasureKey;
import queuewright.ui.field.Controls;

/** One chart of curves. It reads out the point under the pointer, or why there is none, and zooms by a drag or the wheel. */
public final class FigureView extends Pane {
    private static final double LEAST_DRAG = 8;
    private static final Consumer<Pick> IGNORED = pick -> {};

    private final ChartBox chart = new ChartBox();
    private final Region vertical = Controls.styled(new Region(), "crosshair");
    private final Region horizontal = Controls.styled(new Region(), "crosshair");
    private final Region band = Controls.styled(new Region(), "zoom-band");
    private final Label readout = Controls.paragraph("", "readout");
    private final MenuButton title = Controls.styled(new MenuButton(), "chart-title");
    private final Button unzoom = Controls.button("Reset zoom", () -> zoom(null), "link", "unzoom");
    private Supplier<List<MenuItem>> menu = this::axisItems;
    private Consumer<Pick> clicked = IGNORED;
    private @Nullable DoubleConsumer scrubbed;
    private @Nullable Figure figure;
    private Theme theme = Theme.LIGHT;
    private View view = View.WHOLE;
    private Point2D pressed = new Point2D.Double();

    public FigureView() {
        Pane pointers = new Pane(vertical, horizontal, band, readout);
        pointers.setMouseTransparent(true);
        pointers.getChildren().forEach(each -> each.setManaged(false));
        getChildren().addAll(chart, title, unzoom, pointers);
        setMinSize(0, 0);
        setPrefSize(300, 200);
        HBox.setHgrow(this, Priority.ALWAYS);
        Controls.fill(title, () -> menu.get());
        title.setAccessibleHelp("Chooses what this chart shows.");
        unzoom.setAccessibleHelp("Shows the whole chart again.");
        unzoom.setVisible(false);
        band.setVisible(false);
        point(null);
        chart.setOnMouseMoved(this::point);
        chart.setOnMouseExited(event -> point(null));
        chart.setOnMousePressed(event -> {
            pressed = new Point2D.Double(event.getX(), event.getY());
            if (scrubbed != null) {
                drag(event);
            }
        });
        chart.setOnMouseDragged(this::drag);
        chart.setOnMouseReleased(this::release);
        chart.setOnScroll(this::scroll);
        chart.setOnContextMenuRequested(event -> title.show());
    }

    /** As it is looked at. */
    public Optional<Figure> figure() {
        return Optional.ofNullable(figure).map(shown -> shown.withView(view));
    }

    /** Where a point of the plane is, in this view; the values are in the axes' units. */
    public Point2D place(double x, double y) {
        return new Point2D.Double(
                plot().getDomainAxis().valueToJava2D(x, area(), RectangleEdge.BOTTOM),
                plot().getRangeAxis().valueToJava2D(y, area(), RectangleEdge.LEFT));
    }

    public void show(Figure next, Theme colors) {
        if (next.equals(figure) && colors == theme) {
            return;
        }
        if (figure == null
                || !next.xTitle().equals(figure.xTitle())
                || next.view().logX() != figure.view().logX()) {
            view = view.withLogX(next.view().logX()).withZoom(null);
        } else if (!next.title().equals(figure.title())
                || next.style() != figure.style()
                || (!next.parametric() && (next.from() != figure.from() || next.to() != figure.to()))) {
            view = view.withZoom(null);
        }
        if (next.view().logY() != (figure != null && figure.view().logY())) {
            view = view.withLogY(next.view().logY()).withZoom(null);
        }
        figure = next;
        theme = colors;
        title.setText(next.title());
        setAccessibleText(next.title() + " against " + next.xTitle());
        paint();
    }

    public void explain(MeasureKey shown) {
        title.setAccessibleHelp(shown.meaning() + " Click to change the chart.");
    }

    public void setMenu(Supplier<List<MenuItem>> items) {
        menu = items;
    }

    public void setOnPicked(Consumer<Pick> listener) {
        clicked = listener;
    }

    /** With a listener, a press or a drag reports its x, and it takes Shift or the wheel to zoom. */
    public void setOnScrubbed(@Nullable DoubleConsumer listener) {
        scrubbed = listener;
    }

    public List<MenuItem> axisItems() {
        boolean heat = figure != null && figure.style() == Plot.Style.HEAT_MAP;
        return List.of(
                Controls.checked(
                        "Logarithmic x axis",
                        view.logX(),
                        () -> look(view.withLogX(!view.logX()).withZoom(null))),
                Controls.checked(
                        heat ? "Logarithmic colours" : "Logarithmic y axis",
                        view.logY(),
                        () -> look(view.withLogY(!view.logY()).withZoom(null))));
    }

    @Override
    protected void layoutChildren() {
        super.layoutChildren();
        chart.resizeRelocate(0, 0, getWidth(), getHeight());
        double button = unzoom.isVisible() ? unzoom.prefWidth(-1) : 0;
        title.resizeRelocate(
                12, 0, Math.min(title.prefWidth(-1), getWidth() - 28 - button), Math.max(24, title.prefHeight(-1)));
        unzoom.relocate(getWidth() - 16 - button, 2);
    }

    private void look(View next) {
        view = next;
        paint();
    }

    private void zoom(@Nullable Rectangle2D box) {
        View.Zoom zoom = box == null
                ? null
                : new View.Zoom(
                        valueX(box.getMinX()), valueX(box.getMaxX()), valueY(box.getMaxY()), valueY(box.getMinY()));
        // Closer than this, ticks could not be told apart.
        if (zoom == null
                || (zoom.right() - zoom.left() > 1e-7 * Math.abs(zoom.right())
                        && zoom.top() - zoom.bottom() > 1e-7 * Math.abs(zoom.top())
                        && Double.isFinite(zoom.right() * zoom.top()))) {
            look(view.withZoom(zoom));
        }
    }

    private void paint() {
        figure().ifPresent(shown -> {
            JFreeChart made = CurveChart.of(shown, theme);
            // The menu's button stands in the title's place.
            made.getTitle().setText(" ");
            chart.show(made);
        });
        unzoom.setVisible(view.zoom() != null);
        requestLayout();
        point(null);
    }

    private boolean isPainted() {
        return figure != null && chart.canvas().getRenderingInfo() != null && !area().isEmpty();
    }

    private XYPlot plot() {
        return chart.canvas().getChart().getXYPlot();
    }

    private Rectangle2D area() {
        return chart.canvas().getRenderingInfo().getPlotInfo().getDataArea();
    }

    private double valueX(double x) {
        return chart.valueAt(x);
    }

    private double valueY(double y) {
        return plot().getRangeAxis().java2DToValue(y, area(), RectangleEdge.LEFT);
    }

    private Rectangle2D dragged(MouseEvent event) {
        Rectangle2D box = new Rectangle2D.Double();
        box.setFrameFromDiagonal(pressed, new Point2D.Double(event.getX(), event.getY()));
        // A flat drag zooms along x only.
        if (box.getHeight() < LEAST_DRAG) {
            box.setRect(box.getX(), area().getY(), box.getWidth(), area().getHeight());
        }
        return box.createIntersection(area());
    }

    private void drag(MouseEvent event) {
        if (scrubbed != null && !event.isShiftDown() && isPainted() && event.isPrimaryButtonDown()) {
            point(null);
            scrubbed.accept(valueX(event.getX()));
        } else if (isPainted() && event.isPrimaryButtonDown()) {
            point(null);
            Rectangle2D box = dragged(event);
            band.setVisible(box.getWidth() >= LEAST_DRAG && box.getHeight() > 0);
            band.resizeRelocate(box.getX(), box.getY(), box.getWidth(), box.getHeight());
        }
    }

    private void release(MouseEvent event) {
        if (scrubbed != null && isPainted() && event.getButton() == MouseButton.PRIMARY) {
            scrubbed.accept(valueX(event.getX()));
        } else if (band.isVisible()) {
            band.setVisible(false);
            zoom(dragged(event));
        } else if (scrubbed == null
                && event.getButton() == MouseButton.PRIMARY
                && pressed.distance(event.getX(), event.getY()) < LEAST_DRAG) {
            under(event).ifPresent(clicked);
        }
    }

    private void scroll(ScrollEvent event) {
        if (!isPainted()
                || event.getDeltaY() == 0
                || (view.zoom() == null && event.getDeltaY() < 0)
                || !area().contains(event.getX(), event.getY())) {
            return;
        }
        double factor = Math.pow(0.995, event.getDeltaY());
        Rectangle2D area = area();
        Rectangle2D box = new Rectangle2D.Double(
                event.getX() - factor * (event.getX() - area.getX()),
                event.getY() - factor * (event.getY() - area.getY()),
                factor * area.getWidth(),
                factor * area.getHeight());
        boolean whole = figure != null
                && factor > 1
                && valueX(box.getMaxX()) - valueX(box.getMinX()) >= figure.to() - figure.from();
        zoom(whole ? null : box);
    }

    private Optional<Pick> pick(MouseEvent event) {
        boolean near = isPainted()
                && event.getX() > area().getMinX() - 8
                && event.getX() < area().getMaxX() + 8
                && event.getY() > area().getMinY() - 4
                && event.getY() < area().getMaxY() + 8;
        return figure().filter(shown -> near)
                .flatMap(shown -> Pick.at(shown, plot(), area(), event.getX(), event.getY()));
    }

    private Optional<Pick> under(MouseEvent event) {
        return figure().filter(shown -> isPainted())
                .flatMap(shown -> Pick.under(shown, plot(), area(), event.getX(), event.getY()));
    }

    private void point(@Nullable MouseEvent event) {
        chart.setCursor(
                scrubbed != null
                        ? Cursor.H_RESIZE
                        : event != null
                                        && !IGNORED.equals(clicked)
                                        && under(event).isPresent()
                                ? Cursor.HAND
                                : null);
        Pick pick = event == null ? null : pick(event).orElse(null);
        Stream.of(vertical, horizontal, readout).forEach(each -> each.setVisible(pick != null));
        if (pick != null && figure != null) {
            Rectangle2D area = area();
            double x = Math.floor(pick.x());
            vertical.resizeRelocate(x, area.getMinY(), 1, area.getHeight());
            horizontal.setVisible(pick.y() >= area.getMinY() && pick.y() <= area.getMaxY());
            horizontal.resizeRelocate(
                    area.getMinX(), horizontal.isVisible() ? Math.floor(pick.y()) : 0, area.getWidth(), 1);
            readout.setText(figure.describe(pick.curve(), pick.sample()));
            boolean right = x < getWidth() / 2;
            double width = Math.min(Math.ceil(readout.prefWidth(-1)), (right ? getWidth() - x : x) - 16);
            double height = readout.prefHeight(width);
            readout.resizeRelocate(
                    right ? x + 10 : x - 10 - width, Math.min(area.getMinY(), getHeight() - height), width, height);
        }
    }
}
