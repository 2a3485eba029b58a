package queuewright.chart;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.model.Numbers;
import queuewright.network.Chain;
import queuewright.solve.Measure;
import queuewright.solve.MeasureKey;
import queuewright.solve.Obstacle;
import queuewright.solve.Result;
import queuewright.solve.Solver;
import queuewright.solve.bounds.Bound;
import queuewright.solve.bounds.Bounds;
import queuewright.study.Methods;
import queuewright.study.Outcome;
import queuewright.study.Sweep;

/**
 * The little that charts need of a sweep's point, so that its network and result need not be kept.
 *
 * @param family the values of the other axes: "mpl = 4"; empty if there are none
 * @param kind null if the point has no answer
 * @param remark the method, or why there is no answer
 */
record SweepPoint(
        double x,
        String family,
        Result.@Nullable Kind kind,
        String remark,
        boolean warned,
        Map<String, OfChain> chains) {
    /** {@code load} is the population or arrival rate, and {@code limit} the one at which the asymptotes meet. */
    record OfChain(
            int color,
            boolean open,
            double load,
            double limit,
            Curve.Sample throughput,
            Curve.Sample responseTime,
            List<Obstacle> againstBounds) {}

    static SweepPoint of(Sweep sweep, Sweep.Point point) {
        List<Double> values = List.copyOf(point.values().values());
        double x = values.get(0);
        String family = IntStream.range(1, values.size())
                .mapToObj(i -> sweep.axes().get(i).variable().title() + " = " + Numbers.brief(values.get(i)))
                .collect(Collectors.joining(", "));
        if (!(point.outcome() instanceof Outcome.Solved solved)) {
            return new SweepPoint(x, family, null, point.outcome().failure(), false, Map.of());
        }
        Result result = solved.result();
        String method = Methods.find(result.method()).map(Solver::title).orElse(result.method());
        String remark = Stream.concat(Stream.of(method + "."), result.warnings().stream())
                .collect(Collectors.joining(" "));
        Map<String, OfChain> chains = new LinkedHashMap<>();
        for (Chain chain : solved.network().chains()) {
            Bounds bounds = Bounds.of(solved.network(), chain);
            Bound best = bounds.optimistic();
            chains.put(
                    chain.name(),
                    new OfChain(
                            chain.classes()[0],
                            chain.isOpen(),
                            chain.isOpen() ? chain.arrivalRate() : chain.population(),
                            (chain.isOpen() ? bounds.saturationRate() : bounds.knee()).orElse(Double.NaN),
                            sample(
                                    x,
                                    result,
                                    MeasureKey.system(chain.name(), Measure.THROUGHPUT),
                                    best.holds() ? best.throughput().high() : Double.NaN,
                                    remark),
                            sample(
                                    x,
                                    result,
                                    MeasureKey.system(chain.name(), Measure.RESPONSE_TIME),
                                    best.holds() ? best.responseTime().low() : Double.NaN,
                                    remark),
                            best.obstacles()));
        }
        return new SweepPoint(
                x, family, result.kind(), remark, !result.warnings().isEmpty(), chains);
    }

    Curve.Sample sample(String chain, Measure measure) {
        OfChain found = chains.get(chain);
        if (found == null) {
            return new Curve.Sample(x, Double.NaN, 0, Double.NaN, remark);
        }
        return measure == Measure.THROUGHPUT ? found.throughput() : found.responseTime();
    }

    private static Curve.Sample sample(double x, Result result, MeasureKey key, double bound, String remark) {
        OptionalDouble value = result.measures().get(key);
        return new Curve.Sample(
                x,
                value.orElse(Double.NaN),
                result.halfWidths().get(key).orElse(0),
                bound,
                value.isPresent() ? remark : "No job of " + key.name() + " finishes.");
    }
}
