package queuewright.solve.simulation;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.SolverSettings;
import queuewright.model.WhenFull;
import queuewright.network.Chain;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.solve.MeasureKey;
import queuewright.solve.Measures;

/** Every measure with its confidence interval, by the jackknife over the batches, which suits ratios and percentiles. */
final class Intervals {
    private static final Set<Feature> LOSSES =
            EnumSet.of(Feature.DROPPING, Feature.REPEATED_SERVICE, Feature.PATIENCE, Feature.BALKING);

    private final Network network;
    private final Counters counters;
    private final SolverSettings settings;
    private final double[] total;
    private final Map<MeasureKey, Double> values;
    private final Map<MeasureKey, Double> halfWidths = new LinkedHashMap<>();

    Intervals(Network network, Experiment experiment, Analysis analysis, SolverSettings settings) {
        this.network = network;
        this.counters = experiment.counters();
        this.settings = settings;
        int[] edges = analysis.edges();
        total = experiment.sum(edges[0], experiment.slotCount());
        values = new LinkedHashMap<>();
        counters.forEachMeasure(total, values::put);
        double[] widths = Jackknife.halfWidths(experiment, edges, settings.confidence(), counts -> {
            DoubleStream.Builder estimates = DoubleStream.builder();
            counters.forEachMeasure(counts, (key, value) -> estimates.add(value));
            return estimates.build().toArray();
        });
        values.forEach((key, value) -> halfWidths.put(key, widths[halfWidths.size()] + unseen(key, value)));
        // A value that rests on one batch has no interval, and is not shown without one.
        values.keySet().removeIf(key -> !Double.isFinite(halfWidths.getOrDefault(key, Double.NaN)));
    }

    Measures measures() {
        return new Measures(values);
    }

    Measures halfWidths() {
        return new Measures(halfWidths);
    }

    double[] total() {
        return total;
    }

    /**
     * What the spread between batches cannot show. An event that never happened may still have the rate
     * −ln(1 − confidence) / time, which is the "rule of three" at 95%.
     */
    private double unseen(MeasureKey key, double estimate) {
        double missable = -Math.log1p(-settings.confidence());
        double floor = 2 * ArrivalClocks.STRETCH * estimate;
        return floor
                + switch (key.measure()) {
                    case PERCENTILE, WAITING_PERCENTILE ->
                        estimate * counters.samples().blur(key) / 2;
                    case DROP_RATE -> estimate > 0 || canDrop(key) ? missable / total[Counters.TIME] : 0;
                    case THROUGHPUT -> estimate == 0 && canFlow(key) ? missable / total[Counters.TIME] : 0;
                    case WAITING -> estimate == 0 && canWaitFor(key.name()) ? missable / total[Counters.EVENTS] : 0;
                    case BLOCKED ->
                        estimate == 0
                                        && (network.has(Feature.BLOCKING_AFTER_SERVICE)
                                                || network.has(Feature.REPEATED_SERVICE))
                                ? missable / total[Counters.EVENTS]
                                : 0;
                    default -> 0;
                };
    }

    private boolean canDrop(MeasureKey key) {
        return (network.has(Feature.OPEN_CLASS)
                        || (network.has(Feature.UNJOINED_BRANCH) && key.section() == MeasureKey.Section.CENTERS))
                && network.uses().stream()
                        .anyMatch(use -> LOSSES.contains(use.feature())
                                && (key.section() != MeasureKey.Section.CENTERS || touches(use.element(), key.name())));
    }

    private boolean touches(Element element, String center) {
        Model model = network.model();
        return element.kind() == Element.Kind.NODE
                ? model.nodes().get(element.index()).name().equals(center)
                : model.resources().get(element.index()).covers().contains(center);
    }

    private boolean canWaitFor(String name) {
        return network.pools().stream()
                .anyMatch(pool -> pool.name().equals(name)
                        && network.canFill(pool)
                        && Arrays.stream(pool.whenFull()).anyMatch(rule -> rule == WhenFull.WAIT));
    }

    private boolean canFlow(MeasureKey key) {
        return (key.section() == MeasureKey.Section.SYSTEM || key.section() == MeasureKey.Section.CENTERS)
                && network.chains().stream()
                        .filter(Chain::hasJobs)
                        .anyMatch(chain -> key.section() == MeasureKey.Section.SYSTEM
                                ? chain.name().equals(key.name())
                                : network.classesAt(network.model().indexOfNode(key.name())).stream()
                                        .anyMatch(each -> each.chain() == chain.index()
                                                && (key.jobClass() == null
                                                        || each.name().equals(key.jobClass()))));
    }
}
