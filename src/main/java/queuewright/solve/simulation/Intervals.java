package queuewright.solve.simulation;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.SolverSettings;
import queuewright.model.WhenFull;
import queuewright.network.Chain;
import queuewright.network.CompiledNode;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.Trait;
import queuewright.numerics.Vectors;
import queuewright.solve.measure.Level;
import queuewright.solve.measure.LogScaleInterval;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.measure.Measures;
import queuewright.solve.simulation.replication.ArrivalClocks;
import queuewright.solve.simulation.replication.Counters;

/** Every measure with its confidence interval, by the jackknife over the batches, which suits ratios and percentiles. */
final class Intervals {
    /** Controls may fit every slot exactly, and still miss an event that the run has not seen. */
    private static final double MOST_GAIN = 100;

    private final Network network;
    private final Counters counters;
    private final SolverSettings settings;
    private final double[] total;
    private final double longestBurst;
    private final Map<MeasureKey, Double> values = new LinkedHashMap<>();
    private final Map<MeasureKey, Double> halfWidths = new LinkedHashMap<>();

    Intervals(Network network, Experiment experiment, OutputAnalysis analysis, SolverSettings settings) {
        this.network = network;
        this.counters = experiment.counters();
        this.settings = settings;
        total = experiment.sum(analysis.warmUp(), experiment.slotCount());
        longestBurst = Vectors.max(network.centers(), this::burst, 1);
        estimate(experiment, analysis.edges(), key -> true);
        if (analysis.controlled()) {
            double widest = OutputAnalysis.FEW_BURSTS * analysis.quantile(experiment, settings.confidence());
            estimate(
                    experiment.controlled(analysis.warmUp(), counters.size() - counters.controlCount()),
                    analysis.edges(),
                    key -> key.level() instanceof Level.Percentile
                            ? analysis.errorOfTail(experiment, key, total) <= OutputAnalysis.FEW_BURSTS
                            : halfWidths.getOrDefault(key, Double.NaN)
                                    <= widest * LogScaleInterval.scale(key, values.getOrDefault(key, Double.NaN)));
        }
        // A value that rests on one batch has no interval, and is not shown without one.
        values.keySet().removeIf(key -> !Double.isFinite(halfWidths.getOrDefault(key, Double.NaN)));
    }

    /** Sets the chosen measures and their half-widths from these slots. */
    private void estimate(Experiment experiment, int[] edges, Predicate<MeasureKey> chosen) {
        double[] sum = experiment.sum(edges[0], experiment.slotCount());
        UnaryOperator<double[]> estimator = counts -> {
            DoubleStream.Builder estimates = DoubleStream.builder();
            counters.forEachMeasure(counts, (key, value) -> estimates.add(value));
            return estimates.build().toArray();
        };
        double[] widths = Jackknife.halfWidths(experiment, edges, settings.confidence(), estimator);
        double[] whole = estimator.apply(HeavyTails.withWholeTails(network, counters, sum));
        int[] next = {0};
        counters.forEachMeasure(sum, (key, value) -> {
            int i = next[0]++;
            if (chosen.test(key)) {
                double shift = switch (key.measure()) {
                    case JOBS_VARIANCE, RESPONSE_TIME_VARIANCE, WAITING_TIME_VARIANCE ->
                        value * HeavyTails.errorOfVariance(network, counters, sum, key);
                    default -> whole[i] - value;
                };
                double seen = HeavyTails.widened(LogScaleInterval.widened(key, value, widths[i]), shift);
                values.put(key, value);
                halfWidths.merge(key, seen + unseen(key, value), (plain, own) -> Math.max(own, plain / MOST_GAIN));
            }
        });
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
                    case DROP_RATE ->
                        estimate > 0 || canDrop(key) ? inBursts(key, missable, estimate, total[Counters.TIME]) : 0;
                    case PROBABILITY_OF_LOSS ->
                        estimate > 0 || canDrop(key) ? inBursts(key, missable, estimate, arrivals(key)) : 0;
                    case WITHIN, SERVICE_LEVEL, PROBABILITY_OF_WAITING ->
                        inBursts(key, missable, estimate, arrivals(key));
                    case PROBABILITY_OF_TIMEOUT -> inBursts(key, missable, estimate, arrivals(key));
                    case ATTEMPTS -> inBursts(key, missable, estimate - 1, arrivals(key));
                    case ORPHANS, DOWN ->
                        estimate == 0 && (key.measure() == Measure.DOWN || network.has(Feature.ORPHANS))
                                ? missable / total[Counters.EVENTS]
                                : 0;
                    case THROUGHPUT -> estimate == 0 && canFlow(key) ? missable / total[Counters.TIME] : 0;
                    case WAITING -> estimate == 0 && canWaitFor(key.name()) ? missable / total[Counters.EVENTS] : 0;
                    case BLOCKED ->
                        estimate == 0 && network.has(Trait.BLOCKS_SERVERS) ? missable / total[Counters.EVENTS] : 0;
                    default -> 0;
                };
    }

    /**
     * Losses and long waits come in bursts, so it is whole bursts that may go unseen. This fades once several have been
     * seen, as the batches then show their spread.
     */
    private double inBursts(MeasureKey key, double missable, double estimate, double per) {
        double jobs =
                missable * (key.section() == MeasureKey.Section.CENTERS ? burst(counters.centerOf(key)) : longestBurst);
        double unseen = jobs / (1 + LogScaleInterval.scale(key, estimate) * per / (4 * jobs)) / per;
        return key.measure().unit() == Measure.Unit.FRACTION ? Math.min(1, unseen) : unseen;
    }

    /** About the jobs that a full center loses in a row: 1/(1 − ρ) for one server, and at most √m for m. */
    private double burst(CompiledNode center) {
        if (center.isDelay()) {
            return 1;
        }
        double jobs = counters.atCenter(total, center.index(), Counters.JOBS) / total[Counters.TIME];
        double served =
                center.serverCount() * counters.atCenter(total, center.index(), Counters.BUSY) / total[Counters.TIME];
        // Orphans are lost to nobody, so a burst has at most the jobs that somebody waits for.
        double clients = network.has(Feature.ORPHANS)
                ? Vectors.sum(network.chains(), chain -> counters.jobTime(total, chain)) / total[Counters.TIME]
                : jobs;
        return 1 + Math.max(0, Math.min(clients, jobs - served)) + Math.sqrt(Math.max(0, served));
    }

    /** The jobs that a share is taken of. */
    private double arrivals(MeasureKey key) {
        return switch (key.section()) {
            case CENTERS ->
                IntStream.of(Counters.DEPARTURES, Counters.TURNED_AWAY, Counters.ABANDONED)
                        .mapToDouble(offset -> counters.at(key, total, offset))
                        .sum();
            case SYSTEM -> counters.at(key, total, Counters.COMPLETED) + counters.at(key, total, Counters.DROPPED);
            case TIMEOUTS -> total[counters.timeout(network.model().indexOfTimeout(key.name())) + Counters.ATTEMPTS];
            default -> Vectors.sum(network.chains(), chain -> arrivals(MeasureKey.system(chain.name(), key.measure())));
        };
    }

    private boolean canDrop(MeasureKey key) {
        return (network.has(Feature.OPEN_CLASS)
                        || ((network.has(Feature.UNJOINED_BRANCH) || network.has(Feature.LOSS_ARC))
                                && key.section() == MeasureKey.Section.CENTERS))
                && network.uses().stream()
                        .anyMatch(use -> use.feature().has(Trait.LOSES_JOBS)
                                && (key.section() != MeasureKey.Section.CENTERS || touches(use.element(), key.name())));
    }

    private boolean touches(Element element, String center) {
        Model model = network.model();
        return switch (element.kind()) {
            case NODE -> model.nodes().get(element.index()).name().equals(center);
            case TIMEOUT -> model.timeouts().get(element.index()).covers().contains(center);
            default -> model.resources().get(element.index()).covers().contains(center);
        };
    }

    private boolean canWaitFor(String name) {
        return network.resources().stream()
                .anyMatch(resource -> resource.name().equals(name)
                        && network.canFill(resource)
                        && Arrays.stream(resource.whenFull()).anyMatch(rule -> rule == WhenFull.WAIT));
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
