package queuewright.solve.auto;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.SolverSettings;
import queuewright.model.values.Span;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.clock.Piece;
import queuewright.network.clock.Timetable;
import queuewright.network.compile.ClockedNetwork;
import queuewright.network.compile.Compilation;
import queuewright.network.compile.FrozenModel;
import queuewright.numerics.Vectors;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.Solver;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.measure.Measures;
import queuewright.solve.time.SpanMeasures;

/**
 * The pointwise stationary approximation (Green and Kolesar): each moment is solved as if it lasted for ever. It is the
 * usual shortcut, and misses the lag by which a queue follows its load. Over a stretch, times are averaged over the arrivals.
 */
final class Pointwise extends Solver {
    /** The moments taken from a piece in which something varies smoothly. */
    private static final int MOMENTS = 12;

    Pointwise() {
        super("pointwise", "The pointwise shortcut", Result.Kind.APPROXIMATE, EnumSet.allOf(Feature.class));
    }

    @Override
    public String account() {
        return "It stopped the clock, and solved the long run of the model as it was at that moment.";
    }

    @Override
    protected List<Obstacle> furtherObstacles(Network network) {
        return network.has(Feature.OVER_TIME)
                ? List.of()
                : List.of(new Obstacle(Element.MODEL, "The model has no horizon, and is not asked about a time."));
    }

    @Override
    public double cost(Network network) {
        return 1e8;
    }

    @Override
    protected Result compute(Network network, Request request) {
        throw new UnsupportedOperationException("the long run is an obstacle");
    }

    @Override
    protected List<Result> compute(Network network, List<Span> spans, Request request) throws Refusal {
        ClockedNetwork clocked = ClockedNetwork.of(network);
        SpanMeasures clock = new SpanMeasures(clocked, Set.of());
        Timetable timetable = clocked.timetable();
        Map<Model, Measures> known = new HashMap<>();
        List<Result> results = new ArrayList<>();
        for (Span asked : spans) {
            Map<MeasureKey, double[]> sums = new LinkedHashMap<>();
            try {
                for (Map.Entry<Double, Double> moment :
                        moments(timetable, clock.wrapped(asked)).entrySet()) {
                    Measures found = longRun(
                            network.model(),
                            timetable.repeats() ? moment.getKey() % timetable.end() : moment.getKey(),
                            request,
                            known);
                    found.values().forEach((key, value) -> {
                        double weight = moment.getValue()
                                * (SpanMeasures.isOfArrivals(key)
                                        ? found.get(key.with(Measure.THROUGHPUT))
                                                        .orElse(0)
                                                + found.get(key.with(Measure.DROP_RATE))
                                                        .orElse(0)
                                        : 1);
                        Vectors.add(
                                sums.computeIfAbsent(key, absent -> new double[2]),
                                new double[] {weight * value, weight});
                    });
                }
            } catch (Refusal none) {
                // One moment without a long run leaves a gap in a curve.
                if (spans.size() == 1) {
                    throw none;
                }
                results.add(result(Measures.NONE, title() + ".").warn(none.getMessage()));
                continue;
            }
            Map<MeasureKey, Double> means = new LinkedHashMap<>();
            sums.forEach((key, sum) -> means.put(key, sum[0] / sum[1]));
            results.add(result(new Measures(means), title() + "."));
        }
        return results;
    }

    /** Their times, with their weights. */
    private static Map<Double, Double> moments(Timetable timetable, Span span) {
        if (span.isInstant()) {
            return Map.of(span.from(), 1.0);
        }
        Map<Double, Double> moments = new TreeMap<>();
        for (Piece piece = timetable.onward(timetable.first(), span.from()); ; piece = timetable.after(piece)) {
            double from = Math.max(span.from(), piece.from());
            int count = piece.isSteady() ? 1 : MOMENTS + piece.steps() / (4 * MOMENTS);
            double width = (Math.min(span.to(), piece.to()) - from) / count;
            IntStream.range(0, count).forEach(i -> moments.put(from + (i + 0.5) * width, width));
            if (piece.to() >= span.to()) {
                return moments;
            }
        }
    }

    private Measures longRun(Model model, double time, Request request, Map<Model, Measures> known) throws Refusal {
        Model frozen = FrozenModel.at(model, time);
        Measures found = known.get(frozen);
        if (found == null) {
            String moment = "If the moment " + SpanMeasures.when(Span.at(time), model) + " lasted, ";
            Network network = Compilation.of(frozen).network();
            try {
                if (network == null) {
                    throw Refusal.unstable(new Obstacle(Element.MODEL, "A center would serve nobody."));
                }
                found = Solving.solve(
                                network,
                                request.with(request.settings().withMethod(SolverSettings.AUTO))
                                        .with(request.progress().silent()),
                                Budget.QUICK)
                        .measures();
            } catch (Refusal refusal) {
                throw new Refusal(
                        Refusal.Ground.NO_CONVERGENCE,
                        moment + "the model would "
                                + (refusal.ground() == Refusal.Ground.UNSTABLE ? "be unstable" : "have no answer"),
                        refusal.obstacles().stream()
                                .map(each -> each.advising(""))
                                .toList());
            }
            known.put(frozen, found);
        }
        return found;
    }
}
