package queuewright.ui.inspector;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.control.Label;
import javafx.scene.layout.Pane;
import javafx.scene.shape.Polyline;
import javafx.scene.shape.Rectangle;
import queuewright.model.Readout;
import queuewright.model.words.Numbers;
import queuewright.network.Time;
import queuewright.ui.field.Controls;

/** The histogram of measured times, up to their 98th percentile, with a fitted density on the same scale. */
final class SampleHistogram extends Pane {
    private static final double PLOT_HEIGHT = 72;
    private static final double AXIS_HEIGHT = 16;
    private static final double HEADROOM = 1.15;
    private static final int POINTS = 240;

    private final double end;
    private final double[] densities;
    private final Rectangle[] bars;
    private final Polyline curve = Controls.styled(new Polyline(), "density-curve", "fit-curve");
    private final Label zero = Controls.label("0", "muted", "fine");
    private final Label last;
    private double[] fitted = new double[0];

    SampleHistogram(Time.Empirical samples, Readout readout) {
        double[] sorted = Arrays.stream(samples.values()).sorted().toArray();
        end = 1.1 * Math.max(samples.mean(), sorted[(int) (0.98 * sorted.length)]);
        densities = new double[(int) Math.max(8, Math.min(40, 2 * Math.cbrt(sorted.length) + 4))];
        for (double time : sorted) {
            if (time < end) {
                densities[(int) (time / end * densities.length)] += densities.length / end / sorted.length;
            }
        }
        bars = Stream.generate(() -> Controls.styled(new Rectangle(), "fit-bar"))
                .limit(densities.length)
                .toArray(Rectangle[]::new);
        last = Controls.label(readout.time(Double.parseDouble(Numbers.rounded(end, 3))), "muted", "fine");
        getChildren().addAll(bars);
        getChildren().addAll(curve, zero, last);
        getChildren().forEach(child -> child.setManaged(false));
        setMinSize(0, PLOT_HEIGHT + AXIS_HEIGHT);
        Controls.named(this, "fit-histogram", "Histogram of the samples, with the fitted density");
    }

    void compareWith(Time time) {
        fitted = time.variance() == 0 ? new double[0] : Density.heights(time, end / POINTS, POINTS);
        requestLayout();
    }

    @Override
    protected void layoutChildren() {
        double width = getWidth();
        double scale = PLOT_HEIGHT / HEADROOM / Arrays.stream(densities).max().orElse(1);
        for (int i = 0; i < bars.length; i++) {
            double left = Math.rint(i * width / bars.length);
            bars[i].setX(left);
            bars[i].setWidth(Math.rint((i + 1) * width / bars.length) - left - 1);
            bars[i].setY(PLOT_HEIGHT - scale * densities[i]);
            bars[i].setHeight(scale * densities[i]);
        }
        curve.getPoints()
                .setAll(IntStream.range(0, fitted.length)
                        .boxed()
                        .flatMap(i ->
                                Stream.of((i + 0.5) * width / POINTS, Math.max(0, PLOT_HEIGHT - scale * fitted[i])))
                        .toList());
        zero.autosize();
        last.autosize();
        zero.relocate(0, PLOT_HEIGHT + 1);
        last.relocate(Math.floor(width - last.getWidth()), PLOT_HEIGHT + 1);
    }
}
