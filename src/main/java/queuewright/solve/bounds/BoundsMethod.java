package queuewright.solve.bounds;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import queuewright.network.Chain;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.Solver;
import queuewright.solve.measure.Level;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.measure.Measures;
import queuewright.solve.stability.Saturation;

/** The bounds as a method. It gives the range in which each class's results lie, and no estimate within it. */
public final class BoundsMethod extends Solver {
    private static final int HIERARCHY_LEVEL = 4;

    /** Each bound lists the features under which it holds, in {@link Premises}. */
    public BoundsMethod() {
        super("bounds", "Bounds analysis", Result.Kind.APPROXIMATE, EnumSet.allOf(Feature.class));
    }

    @Override
    public String account() {
        return "A job is no quicker than its service, and no center does more than its servers can. Where the network is"
                + " separable, it also set it against balanced ones, and ran the last steps of mean value analysis from the best and the worst queues.";
    }

    @Override
    public double cost(Network network) {
        return 1e3 * network.centers().size() * network.chains().size();
    }

    @Override
    protected List<Obstacle> furtherObstacles(Network network) {
        List<Bound> loosest = network.chains().stream()
                .map(chain -> Bounds.of(network, chain).optimistic())
                .toList();
        return loosest.stream().anyMatch(Bound::holds)
                ? List.of()
                : loosest.stream().flatMap(bound -> bound.obstacles().stream()).toList();
    }

    @Override
    protected Result compute(Network network, Request request) throws Refusal {
        Saturation.check(network);
        Map<MeasureKey, Double> values = new LinkedHashMap<>();
        Set<String> warnings = new LinkedHashSet<>();
        for (Chain chain : network.chains()) {
            Bounds bounds = Bounds.of(network, chain);
            Map<Bound, Level> kinds = new LinkedHashMap<>();
            kinds.put(bounds.optimistic(), Level.Bound.ASYMPTOTIC);
            kinds.put(bounds.balancedJob(), Level.Bound.BALANCED);
            if (!chain.isOpen()) {
                kinds.put(bounds.pessimistic(), Level.Bound.ASYMPTOTIC);
                kinds.put(bounds.hierarchy(HIERARCHY_LEVEL), Level.Bound.HIERARCHY);
            }
            kinds.forEach((bound, kind) -> {
                add(values, chain, kind, bound.throughput(), Measure.LEAST_THROUGHPUT, Measure.MOST_THROUGHPUT);
                add(values, chain, kind, bound.responseTime(), Measure.LEAST_RESPONSE_TIME, Measure.MOST_RESPONSE_TIME);
                bound.obstacles().stream()
                        .limit(1)
                        .forEach(obstacle -> warnings.add(bound.title() + " left out: " + obstacle.text()));
            });
            bounds.knee().ifPresent(knee -> values.put(MeasureKey.system(chain.name(), Measure.KNEE), knee));
            bounds.saturationRate()
                    .ifPresent(rate -> values.put(MeasureKey.system(chain.name(), Measure.SATURATION_RATE), rate));
        }
        return result(new Measures(values), "Bounds only: the true results lie within them.")
                .withWarnings(List.copyOf(warnings));
    }

    private static void add(
            Map<MeasureKey, Double> values, Chain chain, Level kind, BoundRange range, Measure least, Measure most) {
        if (range.hasLow()) {
            values.put(new MeasureKey(MeasureKey.Section.SYSTEM, chain.name(), null, least, kind), range.low());
        }
        if (range.hasHigh()) {
            values.put(new MeasureKey(MeasureKey.Section.SYSTEM, chain.name(), null, most, kind), range.high());
        }
    }
}
