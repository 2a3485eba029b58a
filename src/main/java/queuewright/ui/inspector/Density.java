package queuewright.ui.inspector;

import java.util.Arrays;
import javafx.scene.layout.Pane;
import javafx.scene.shape.Line;
import javafx.scene.shape.Polygon;
import javafx.scene.shape.Polyline;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import queuewright.model.Numbers;
import queuewright.model.Readout;
import queuewright.network.Time;
import queuewright.ui.field.Controls;

/** A small picture of a time's density, from zero to three times the mean, with the mean marked. */
final class Density extends Pane {
    private static final double MEANS_SHOWN = 3;

    Density(Time time, int width, int height) {
        setMinSize(width, height);
        setPrefSize(width, height);
        setMaxSize(width, height);
        double[] heights = new double[width];
        Arrays.setAll(heights, x -> at(time, (x + 0.5) / width * MEANS_SHOWN * time.mean()));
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
        double cv = time.mean() == 0 ? 0 : Math.sqrt(time.variance()) / time.mean();
        return "mean " + readout.time(time.mean()) + separator + "cv " + Numbers.rounded(cv, 2);
    }

    private static double at(Time time, double x) {
        if (!(time.variance() > 1e-6 * time.mean() * time.mean())) {
            return 0;
        }
        if (time instanceof Time.Uniform uniform) {
            return x >= uniform.min() && x <= uniform.max() ? 1 : 0;
        }
        if (time instanceof Time.Lognormal lognormal) {
            return LogNormalDistribution.of(lognormal.mu(), lognormal.sigma()).density(x);
        }
        if (time instanceof Time.Hyperexponential mix) {
            return mix.p() * Math.exp(-x / mix.mean1()) / mix.mean1()
                    + (1 - mix.p()) * Math.exp(-x / mix.mean2()) / mix.mean2();
        }
        double scale = time.variance() / time.mean();
        return GammaDistribution.of(time.mean() / scale, scale).density(x);
    }
}
