package queuewright.ui.whatif;

import java.awt.geom.Rectangle2D;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.scene.control.Label;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.ui.RectangleEdge;
import org.jspecify.annotations.Nullable;
import queuewright.chart.CurveChart;
import queuewright.chart.Figure;
import queuewright.model.Theme;
import queuewright.ui.field.ChartBox;
import queuewright.ui.field.Controls;

/** One chart of curves, which reads out the point under the pointer, or why there is none. */
public final class FigureView extends StackPane {
    private final ChartBox chart = new ChartBox();
    private final Region hair = Controls.styled(new Region(), "crosshair");
    private final Label readout = Controls.paragraph("", "readout");
    private @Nullable Figure figure;
    private @Nullable Theme theme;

    FigureView() {
        getChildren().addAll(chart, hair, readout);
        Stream.of(hair, readout).forEach(each -> each.setManaged(false));
        point(null);
        setOnMouseMoved(this::point);
        setOnMouseExited(event -> point(null));
    }

    public Optional<Figure> figure() {
        return Optional.ofNullable(figure);
    }

    void show(Figure next, Theme colors) {
        if (!next.equals(figure) || colors != theme) {
            figure = next;
            theme = colors;
            setAccessibleText(next.title() + " against " + next.xTitle());
            chart.show(CurveChart.of(next, colors));
            point(null);
        }
    }

    private void point(@Nullable MouseEvent event) {
        hair.setVisible(false);
        readout.setVisible(false);
        if (event == null || figure == null || chart.canvas().getRenderingInfo() == null) {
            return;
        }
        Rectangle2D area = chart.canvas().getRenderingInfo().getPlotInfo().getDataArea();
        if (event.getX() < area.getMinX() - 8 || event.getX() > area.getMaxX() + 8) {
            return;
        }
        ValueAxis axis = chart.canvas().getChart().getXYPlot().getDomainAxis();
        figure.readAt(axis.java2DToValue(event.getX(), area, RectangleEdge.BOTTOM))
                .ifPresent(found -> {
                    double x = Math.floor(axis.valueToJava2D(found.getKey(), area, RectangleEdge.BOTTOM));
                    hair.resizeRelocate(x, area.getMinY(), 1, area.getHeight());
                    readout.setText(found.getValue());
                    boolean right = x < getWidth() / 2;
                    double width = Math.min(Math.ceil(readout.prefWidth(-1)), (right ? getWidth() - x : x) - 16);
                    readout.resizeRelocate(
                            right ? x + 10 : x - 10 - width, area.getMinY(), width, readout.prefHeight(width));
                    hair.setVisible(true);
                    readout.setVisible(true);
                });
    }
}
