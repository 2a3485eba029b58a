package queuewright.solve.approximate.mva;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import queuewright.numerics.Vectors;
import queuewright.solve.exact.separable.reduction.Meter;
import queuewright.solve.exact.separable.reduction.ProductFormCenter;

/**
 * What an arrival meets at a load-dependent center, as a function of the mean jobs that it finds.
 *
 * <p>Approximate MVA knows only that mean, so the distribution is taken from a network of two: the center, and one
 * {@linkplain ProductFormCenter#isLinear linear} center for all the rest, whose demand is chosen to give the mean.
 */
final class ArrivalCurve {
    /** About how many points a curve has. */
    static final int POINTS = 300;

    private static final double TOLERANCE = 2e-5;
    private static final int DEEPEST = 40;
    /** The logarithm of a ratio of probabilities past which the smaller does not count. */
    private static final double FAR = 30;

    private final ProductFormCenter center;
    private final Meter meter;
    /** The logarithm of each state's weight, for a demand of 1. */
    private final double[] weights;
    /** Beyond this mean the center is always at its last rate. */
    private final double straightFrom;

    private final List<Point> points = new ArrayList<>();
    private final double[] means;

    /** The means under the distribution with this logarithm of the demand. */
    private record Point(double logDemand, double jobs, double stretch, double busyPerWork) {}

    /** For a network of {@code jobs} beside the arrival, whose other centers have this crowding together. */
    ArrivalCurve(ProductFormCenter center, double jobs, double crowding, Meter meter) {
        this.center = center;
        this.meter = meter;
        int most = (int) Math.min(jobs, states(center.rates().length));
        straightFrom = most < jobs ? most / 2.0 : most;
        weights = new double[most + 1];
        double lowest = 0;
        double highest = 0;
        for (int j = 1; j <= most; j++) {
            double others = jobs - j + 1;
            double step = Math.log(center.stretch(j - 1) / j * others / (1 + crowding * (others - 1)));
            weights[j] = weights[j - 1] + step;
            lowest = Math.min(lowest, -step);
            highest = Math.max(highest, -step);
        }
        Point empty = new Point(lowest - FAR, 0, center.stretch(0), center.busyPerWork(0));
        points.add(empty);
        if (most > 0) {
            refine(empty, new Point(highest + FAR, most, center.stretch(most), center.busyPerWork(most)), 0);
        }
        means = Vectors.of(points, Point::jobs);
    }

    /** The most jobs that are looked at one by one, at a center with so many rates. */
    static double states(double rates) {
        return 200 + 6 * rates;
    }

    double stretch(double found) {
        double[] rates = center.rates();
        return at(found, Point::stretch) + Math.max(0, found - straightFrom) / rates[rates.length - 1];
    }

    double busyPerWork(double found) {
        return at(found, Point::busyPerWork);
    }

    private double at(double found, ToDoubleFunction<Point> measure) {
        double jobs = Math.min(found, straightFrom);
        int place = Arrays.binarySearch(means, jobs);
        if (place >= 0 || !(jobs > 0)) {
            return measure.applyAsDouble(points.get(Math.max(0, place)));
        }
        return between(points.get(-place - 2), points.get(-place - 1), jobs, measure);
    }

    private static double between(Point low, Point high, double jobs, ToDoubleFunction<Point> measure) {
        double part = (jobs - low.jobs) / (high.jobs - low.jobs);
        return (1 - part) * measure.applyAsDouble(low) + part * measure.applyAsDouble(high);
    }

    /** Adds points after {@code low} up to {@code high}, until straight lines join them well. */
    private void refine(Point low, Point high, int depth) {
        double gap = high.jobs - low.jobs;
        if (depth < DEEPEST && gap > 1e-4) {
            Point middle = point((low.logDemand + high.logDemand) / 2);
            double part = (middle.jobs - low.jobs) / gap;
            double error = Math.abs(between(low, high, middle.jobs, Point::stretch) / middle.stretch - 1);
            if (error > TOLERANCE || part < 0.2 || part > 0.8 || gap > 0.5 * (1 + low.jobs)) {
                refine(low, middle, depth + 1);
                refine(middle, high, depth + 1);
                return;
            }
        }
        if (high.jobs > points.get(points.size() - 1).jobs) {
            points.add(high);
        }
    }

    private Point point(double logDemand) {
        double peak = Double.NEGATIVE_INFINITY;
        for (int j = 0; j < weights.length; j++) {
            peak = Math.max(peak, weights[j] + logDemand * j);
        }
        double sum = 0;
        double jobs = 0;
        double stretch = 0;
        double busyPerWork = 0;
        for (int j = 0; j < weights.length; j++) {
            double logarithm = weights[j] + logDemand * j - peak;
            if (logarithm > -FAR) {
                double weight = Math.exp(logarithm);
                sum += weight;
                jobs += weight * j;
                stretch += weight * center.stretch(j);
                busyPerWork += weight * center.busyPerWork(j);
            }
        }
        meter.spend(8L * weights.length);
        return new Point(logDemand, jobs / sum, stretch / sum, busyPerWork / sum);
    }
}
