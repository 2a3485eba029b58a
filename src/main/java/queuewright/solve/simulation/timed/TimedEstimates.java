package queuewright.solve.simulation.timed;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TDistribution;
import queuewright.model.values.Span;
import queuewright.network.Chain;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.network.Trait;
import queuewright.numerics.Vectors;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.measure.JobsVariances;
import queuewright.solve.measure.Level;
import queuewright.solve.measure.LogScaleInterval;
import queuewright.solve.measure.Means;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.simulation.replication.ArrivalClocks;
import queuewright.solve.simulation.replication.Counters;
import queuewright.solve.simulation.replication.TimedRuns;
import queuewright.solve.time.Cohort;
import queuewright.solve.time.SpanMeasures;

/** The measures of each time with their confidence intervals, by the jackknife over groups of independent runs. */
final class TimedEstimates {
    private final Network network;
    private final SpanMeasures measures;
    private final List<MeasureKey> keys;
    private final Counters counters;
    private final Windows windows;
    private final List<TimedRuns> groups;
    private final double confidence;
    private final double quantile;

    /** What some runs have counted for one time. */
    private record Sums(double[] levels, double[] counts, Cohort cohort) {
        Sums add(Sums other, double times) {
            Vectors.add(levels, other.levels, times);
            Vectors.add(counts, other.counts, times);
            cohort.add(other.cohort, times);
            return this;
        }
    }

    TimedEstimates(
            Network network,
            SpanMeasures measures,
            Counters counters,
            Windows windows,
            List<TimedRuns> groups,
            double confidence) {
        this.network = network;
        this.measures = measures;
        this.counters = counters;
        this.windows = windows;
        this.groups = groups;
        this.confidence = confidence;
        keys = measures.keys();
        quantile = TDistribution.of(groups.size() - 1).inverseSurvivalProbability((1 - confidence) / 2);
    }

    /** A chain's jobs at one of the times, and their half-width. It is much quicker than a whole result. */
    double[] jobs(int index, Chain chain) {
        double[] each = Vectors.of(groups, group -> {
            double[] levels = sums(group, index).levels();
            return counters.jobTime(levels, chain) / levels[Counters.TIME];
        });
        double mean = Vectors.sum(each) / each.length;
        return new double[] {
            mean,
            quantile
                    * Math.sqrt(Vectors.sum(each.length, i -> (each[i] - mean) * (each[i] - mean))
                            / (each.length - 1)
                            / each.length)
        };
    }

    /** {@code runs} are those of all groups, or their periods. */
    Result result(int index, Result blank, double runs, Request request) {
        List<Sums> parts = groups.stream().map(group -> sums(group, index)).toList();
        Sums total = empty();
        parts.forEach(part -> total.add(part, 1));
        double[] staff = measures.staff(windows.span(index));
        boolean instant = windows.span(index).isInstant();
        Function<Sums, double[]> estimator = sums -> {
            Means flows = counters.means(sums.counts());
            return measures.values(new SpanMeasures.Found(
                    instant ? counters.means(sums.levels()) : flows,
                    flows,
                    sums.cohort(),
                    sums.counts()[Counters.TIME],
                    staff));
        };
        double[] values = estimator.apply(total);
        double[] widths = halfWidths(total, parts, estimator);
        for (int i = 0; i < values.length; i++) {
            widths[i] = LogScaleInterval.widened(keys.get(i), values[i], widths[i]) + unseen(i, values[i], total, runs);
            // A value that rests on one group has no interval, and is not shown without one.
            values[i] = Double.isFinite(widths[i]) ? values[i] : Double.NaN;
        }
        Result result = blank.withMeasures(measures.measures(values)).withHalfWidths(measures.measures(widths));
        result = counters.lengthBins() > 0 ? withLengths(result, total, parts, request) : result;
        return measures.isUnfinished(total.cohort()) ? result.warn(SpanMeasures.UNFINISHED) : result;
    }

    private Result withLengths(Result result, Sums total, List<Sums> parts, Request request) {
        Map<String, double[]> chances = new LinkedHashMap<>();
        Map<String, double[]> widths = new LinkedHashMap<>();
        Map<MeasureKey, Double> variances = new LinkedHashMap<>();
        Map<MeasureKey, Double> ofVariances = new LinkedHashMap<>();
        Set<MeasureKey> wanted = request.wanted(network);
        for (CompiledNode center : network.centers()) {
            int first = counters.lengths(center.index());
            int length = 1
                    + IntStream.range(0, counters.lengthBins())
                            .filter(n -> total.levels()[first + n] > 1e-12 * total.levels()[Counters.TIME])
                            .max()
                            .orElse(0);
            Function<Sums, double[]> shares = sums ->
                    Vectors.of(length, n -> Math.max(0, sums.levels()[first + n]) / sums.levels()[Counters.TIME]);
            // The last bin takes all longer queues.
            if (length < counters.lengthBins()) {
                chances.put(center.name(), shares.apply(total));
                widths.put(center.name(), halfWidths(total, parts, shares));
                JobsVariances.of(Map.of(center.name(), shares.apply(total)), wanted)
                        .forEach((key, value) -> {
                            variances.put(key, value);
                            ofVariances.put(
                                    key,
                                    halfWidths(
                                            total,
                                            parts,
                                            sums -> Vectors.of(
                                                    JobsVariances.of(Map.of(center.name(), shares.apply(sums)), wanted)
                                                            .values(),
                                                    Double::doubleValue))[0]);
                        });
            }
        }
        Result more = result.withMeasures(result.measures().plus(variances))
                .withHalfWidths(result.halfWidths().plus(ofVariances));
        return request.distributions() ? more.withDistributions(chances).withDistributionHalfWidths(widths) : more;
    }

    private double[] halfWidths(Sums total, List<Sums> parts, Function<Sums, double[]> estimator) {
        List<double[]> others = parts.stream()
                .map(part -> estimator.apply(empty().add(total, 1).add(part, -1)))
                .toList();
        int count = parts.size();
        return Vectors.of(others.get(0).length, i -> {
            double sum = 0;
            double squares = 0;
            for (double[] each : others) {
                double off = each[i] - others.get(0)[i];
                sum += off;
                squares += off * off;
            }
            return quantile * Math.sqrt(Math.max(0, squares - sum * sum / count) * (count - 1) / count);
        });
    }

    /**
     * What the spread cannot show: an outcome that no run had may still have the chance −ln(1 − confidence) / runs. It
     * fades once several were seen. The jobs of one run fare alike, so n of them count as √n.
     */
    private double unseen(int index, double value, Sums total, double runs) {
        MeasureKey key = keys.get(index);
        double jobs = measures.arrivals(index, total.cohort()) / runs;
        boolean loses = network.has(Trait.LOSES_JOBS);
        double trials = switch (key.measure()) {
            case PROBABILITY_OF_LOSS -> loses ? runs * Math.min(jobs, Math.sqrt(jobs)) : 0;
            case WITHIN, SERVICE_LEVEL, PROBABILITY_OF_WAITING -> runs * Math.min(jobs, Math.sqrt(jobs));
            case DROP_RATE -> loses ? total.counts()[Counters.TIME] : 0;
            case THROUGHPUT -> total.counts()[Counters.TIME];
            case JOBS -> runs;
            case JOBS_IN_LINE -> value == 0 ? runs : 0;
            default -> 0;
        };
        double missable = -Math.log1p(-confidence);
        return (trials > 0 ? missable / trials / (1 + LogScaleInterval.scale(key, value) * trials / (4 * missable)) : 0)
                + value
                        * (2 * ArrivalClocks.STRETCH
                                + (key.level() instanceof Level.Percentile ? SpanMeasures.BLUR : 0));
    }

    private Sums sums(TimedRuns group, int index) {
        Sums sums = empty();
        windows.stretches(index).forEach(stretch -> {
            Vectors.add(sums.counts(), group.counts(stretch), 1);
            sums.cohort().add(group.cohort(stretch), 1);
        });
        Span span = windows.span(index);
        Vectors.add(sums.levels(), span.isInstant() ? group.levels(windows.edgeAt(span.from())) : sums.counts(), 1);
        return sums;
    }

    private Sums empty() {
        return new Sums(new double[counters.size()], new double[counters.size()], new Cohort(measures.layout()));
    }
}
