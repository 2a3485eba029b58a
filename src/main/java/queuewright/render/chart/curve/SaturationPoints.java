package queuewright.render.chart.curve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import queuewright.model.words.Numbers;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;

/** Finds the knee and the saturation point of a sweep. They exist only if the varied quantity is a chain's own load. */
public final class SaturationPoints {
    private SaturationPoints() {}

    /** NaN if the chain has none on this axis. */
    public static double knee(List<PlottedPoint> points, String chain) {
        return of(points, MeasureKey.system(chain, Measure.THROUGHPUT))
                .filter(mark -> !Double.isNaN(mark.y()))
                .map(Figure.Mark::x)
                .orElse(Double.NaN);
    }

    public static Optional<Figure.Mark> of(List<PlottedPoint> points, MeasureKey key) {
        boolean ofSystem = key.section() == MeasureKey.Section.SYSTEM;
        List<PlottedPoint.OfChain> loaded = new ArrayList<>();
        for (PlottedPoint point : points) {
            PlottedPoint.OfChain chain = ofSystem
                    ? point.chains().get(key.name())
                    : point.chains().size() == 1
                            ? point.chains().values().iterator().next()
                            : null;
            if (chain != null) {
                loaded.add(chain);
                if (!same(chain.load(), point.x())
                        || !same(chain.limit(), loaded.get(0).limit())) {
                    return Optional.empty();
                }
            }
        }
        if (loaded.size() < 2) {
            return Optional.empty();
        }
        PlottedPoint.OfChain first = loaded.get(0);
        String limit = Numbers.rounded(first.limit(), 3);
        if (first.open()) {
            return Optional.of(new Figure.Mark(first.limit(), Double.NaN, "saturation " + limit, 0));
        }
        double most = loaded.stream()
                .mapToDouble(PlottedPoint.OfChain::mostThroughput)
                .filter(Double::isFinite)
                .max()
                .orElse(Double.NaN);
        return ofSystem && key.measure() == Measure.THROUGHPUT
                ? Optional.of(new Figure.Mark(first.limit(), most, "knee " + limit, 0))
                : Optional.empty();
    }

    private static boolean same(double one, double other) {
        return Math.abs(one - other) <= 1e-9 * Math.abs(other);
    }
}
