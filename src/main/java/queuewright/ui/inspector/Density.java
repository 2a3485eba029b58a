package queuewright.ui.inspector;

import java.util.Arrays;
import javafx.scene.layout.Pane;
import javafx.scene.shape.Line;
import javafx.scene.shape.Polygon;
import javafx.scene.shape.Polyline;
import org.apache.commons.statistics.distribution.GammaDistribution;
import queuewright.model.Readout;
import queuewright.model.words.Numbers;
import queuewright.network.Time;
import queuewright.ui.field.Controls;

/** A small picture of a time's density, from zero to three times the mean, with the mean marked. */
final class Density extends Pane {
    private static final double MEANS_SHOWN = 3;

    Density(Time time, int width, int height) {
        setMinSize(width, height);
        setPrefSize(width, height);
        setMaxSize(width, height);
        double[] heights = heights(time, MEANS_SHOWN * time.mean() / width, width);
        double most = Arrays.stream(heights).max().orElse(0);
        if (!(most > 0 && Double.isFinite(most))) {
            // All of the weight lies within one pixel.
            Arrays.setAll(heights, x -> x == (int) (width / MEANS_SHOWN) ? 1 : 0);
            most = 1;
        }
        Polyline curve = Controls.styled(new Polyline(), "density-curve");
        for (int x = 0; x < width; x++) {
            curve.getPoints().addAll(x + 0.5, 1 + (height - 2) * (1 - heights[x] / most));
        }
        Polygon area = Controls.styled(new Polygon(width, height - 1, 0, height - 1), "density-area");
        area.getPoints().addAll(curve.getPoints());
        double mean = Math.floor(width / MEANS_SHOWN) + 0.5;
        getChildren().addAll(area, Controls.styled(new Line(mean, 1, mean, height - 1), "density-mean"), curve);
    }

    /** "mean 40 ms" and "cv 0.71", with a separator between them. */
    static String describe(Time time, Readout readout, String separator) {
        return "mean " + readout.time(time.mean()) + separator + "cv " + cv(time);
    }

    private static String cv(Time time) {
        return time.hasMoment(2) ? Numbers.rounded(time.cv(), 2) : "∞";
    }

    /** The density in each of so many steps from zero. */
    static double[] heights(Time time, double step, int count) {
        double[] heights = new double[count];
        Time single = time instanceof Time.Sequence sequence ? sequence.single() : time;
        if (single instanceof Time.Empirical samples) {
            // Bars of several steps, so that few samples still show a shape.
            int bar = (int) Math.ceil(count / Math.max(12, Math.min(28, Math.sqrt(samples.values().length))));
            for (double value : samples.values()) {
                for (long x = ((long) (value / step / bar)) * bar, end = x + bar; x < Math.min(end, count); x++) {
                    heights[(int) x] += 1 / (bar * step * samples.values().length);
                }
            }
        } else if (single instanceof Time.PhaseType general) {
            double[] survivals = general.form().survivals(step, count + 1);
            Arrays.setAll(heights, x -> Math.max(0, survivals[x] - survivals[x + 1]) / step);
        } else {
            Arrays.setAll(heights, x -> at(single, (x + 0.5) * step));
        }
        return heights;
    }

    private static double at(Time time, double x) {
        if (!(time.variance() > 1e-6 * time.mean() * time.mean())) {
            return 0;
        }
        if (time instanceof Time.Uniform uniform) {
            return x >= uniform.min() && x <= uniform.max() ? 1 / (uniform.max() - uniform.min()) : 0;
        }
        if (time instanceof Time.Smooth smooth) {
            return smooth.law().density(x);
        }
        if (time instanceof Time.Hyperexponential mix) {
            return mix.p() * Math.exp(-x / mix.mean1()) / mix.mean1()
                    + (1 - mix.p()) * Math.exp(-x / mix.mean2()) / mix.mean2();
        }
        double scale = time.variance() / time.mean();
        return GammaDistribution.of(time.mean() / scale, scale).density(x);
    }
}
