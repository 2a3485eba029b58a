package queuewright.render.chart.curve;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.edit.convert.Dimensions;
import queuewright.network.Chain;
import queuewright.network.Network;
import queuewright.solve.Obstacle;
import queuewright.solve.Regime;
import queuewright.solve.Result;
import queuewright.solve.ResultWords;
import queuewright.solve.bounds.Bound;
import queuewright.solve.bounds.Bounds;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.measure.Measures;
import queuewright.study.Outcome;
import queuewright.study.ReaderWords;
import queuewright.study.Sweep;

/**
 * What charts need of a sweep's point, so that its network need not be kept.
 *
 * @param level the second axis's value, or NaN
 * @param family the values of the other axes: "mpl = 4"; empty if there are none
 * @param kind null if the point has no answer
 * @param remark the method, or why there is no answer
 * @param jobs all that are in the network, or NaN
 * @param regimes the point as it is in each, by their names
 */
@RecordBuilder
public record PlottedPoint(
        double x,
        double level,
        String family,
        Result.@Nullable Kind kind,
        String method,
        String remark,
        boolean warned,
        Measures measures,
        Measures halfWidths,
        Set<MeasureKey> filledIn,
        double jobs,
        Map<String, OfChain> chains,
        Map<String, PlottedPoint> regimes)
        implements PlottedPointBuilder.With {
    /**
     * One chain's asymptotes.
     *
     * @param load the population or arrival rate
     * @param limit the load at which the asymptotes meet
     * @param thinksAt the delay whose time is no part of the response time, or empty
     */
    public record OfChain(
            int color,
            boolean open,
            double load,
            double limit,
            double mostThroughput,
            double leastResponseTime,
            String thinksAt,
            List<Obstacle> againstBounds) {}

    public static PlottedPoint of(
            Sweep sweep, Sweep.Point point, UnaryOperator<Measures> kept, BiFunction<Network, Chain, Bounds> bounds) {
        List<Double> values = new ArrayList<>(point.values().values());
        double x = values.get(0);
        double level = values.size() > 1 ? values.get(1) : Double.NaN;
        String family = values.size() == 1
                ? ""
                : IntStream.range(1, values.size())
                        .mapToObj(i -> sweep.axes().get(i).variable().title() + " = "
                                + Dimensions.text(
                                        values.get(i), sweep.axes().get(i).variable(), sweep.model()))
                        .collect(Collectors.joining(", "));
        PlottedPoint unsolved = new PlottedPoint(
                x,
                level,
                family,
                null,
                "",
                ReaderWords.of(point.outcome().failure()),
                false,
                Measures.NONE,
                Measures.NONE,
                Set.of(),
                Double.NaN,
                Map.of(),
                Map.of());
        if (!(point.outcome() instanceof Outcome.Solved solved)) {
            return unsolved;
        }
        Result result = solved.result();
        String method = Outcome.methodOf(result);
        String remark = result.warnings().isEmpty()
                ? method + "."
                : method + ". " + ReaderWords.of(String.join(" ", result.warnings()));
        Map<String, OfChain> chains = new LinkedHashMap<>();
        Network network = solved.network();
        boolean timed = network.model().isTimed();
        for (Chain chain : network.chains()) {
            chains.put(chain.name(), of(network, chain, timed ? null : bounds.apply(network, chain)));
        }
        PlottedPoint shared = unsolved.with()
                .kind(result.kind())
                .method(method)
                .remark(remark)
                .warned(!result.warnings().isEmpty())
                .chains(chains)
                .build();
        Map<String, PlottedPoint> regimes = new LinkedHashMap<>();
        for (Regime regime : result.regimes()) {
            regimes.put(
                    regime.name(),
                    shared.holding(regime.result(), kept)
                            .withRemark(
                                    Double.isNaN(regime.probability())
                                            ? remark
                                            : ResultWords.heading(
                                                            regime,
                                                            sweep.model().timeUnit()) + "."));
        }
        return shared.holding(result, kept).withRegimes(regimes);
    }

    private PlottedPoint holding(Result result, UnaryOperator<Measures> kept) {
        return with().measures(kept.apply(result.measures()))
                .halfWidths(kept.apply(result.halfWidths()))
                .filledIn(result.filledIn())
                .jobs(result.value(MeasureKey.total(Measure.JOBS)))
                .build();
    }

    /** Itself, unless it has a regime of this name. */
    public PlottedPoint in(String regime) {
        return regimes.getOrDefault(regime, this);
    }

    /** Itself and its regimes. */
    public Stream<PlottedPoint> parts() {
        return Stream.concat(Stream.of(this), regimes.values().stream());
    }

    /** With no values, and no reason for that. */
    PlottedPoint blank() {
        return with().kind(null)
                .remark("")
                .measures(Measures.NONE)
                .halfWidths(Measures.NONE)
                .build();
    }

    /** Bounds are those of the long run, so there are none over time. */
    private static OfChain of(Network network, Chain chain, @Nullable Bounds bounds) {
        String thinksAt = chain.thinks() ? network.node(chain.reference()).name() : "";
        if (bounds == null) {
            return new OfChain(
                    chain.classes()[0],
                    chain.isOpen(),
                    Double.NaN,
                    Double.NaN,
                    Double.NaN,
                    Double.NaN,
                    thinksAt,
                    List.of());
        }
        Bound best = bounds.optimistic();
        // A resource that fills can saturate long before any center does.
        OptionalDouble limit = !chain.isOpen()
                ? bounds.knee()
                : network.fillableResources().isEmpty() ? bounds.saturationRate() : OptionalDouble.empty();
        return new OfChain(
                chain.classes()[0],
                chain.isOpen(),
                chain.isOpen() ? chain.arrivalRate() : chain.population(),
                limit.orElse(Double.NaN),
                best.holds() ? best.throughput().high() : Double.NaN,
                best.holds() ? best.responseTime().low() : Double.NaN,
                thinksAt,
                best.obstacles());
    }

    public double value(MeasureKey key) {
        return measures.get(key).orElse(Double.NaN);
    }

    public Curve.Sample sample(MeasureKey key) {
        double y = value(key);
        boolean lacking = kind != null && Double.isNaN(y);
        String lost = ResultWords.lost(measures, key);
        return new Curve.Sample(
                x,
                y,
                halfWidths.get(key).orElse(0),
                bound(key),
                x,
                Double.isNaN(y) ? "" : filledIn.contains(key) ? "Simulation" : method,
                lacking
                        ? value(MeasureKey.total(Measure.JOBS)) == 0 ? "" : method + " gives no such value here."
                        : (lost.isEmpty() ? "" : lost + ". ")
                                + (filledIn.contains(key) ? "Simulated. The rest: " : "")
                                + remark);
    }

    private double bound(MeasureKey key) {
        OfChain chain = key.section() == MeasureKey.Section.SYSTEM ? chains.get(key.name()) : null;
        if (chain == null) {
            return Double.NaN;
        }
        return switch (key.measure()) {
            case THROUGHPUT -> chain.mostThroughput();
            case RESPONSE_TIME -> chain.leastResponseTime();
            default -> Double.NaN;
        };
    }
}
