package queuewright.solve.simulation.replication;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import queuewright.network.Chain;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.numerics.Vectors;
import queuewright.solve.measure.Level;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;

/** The times of single jobs that a run must keep for the measures asked for, and the estimates that follow from them. */
public final class JobTimeSamples {
    private final int classes;

    /** By chain; null where none is kept. */
    private final @Nullable Sample[] responses;

    /** By center and class: until service begins or the job gives up, and until it leaves. */
    private final @Nullable Sample[] waits;

    private final @Nullable Sample[] stays;

    /** A center's measure has a part for each class. */
    private final Map<MeasureKey, List<Sample>> parts = new HashMap<>();

    private int end;

    /** They take the places from {@code first} on. */
    JobTimeSamples(Network network, Collection<MeasureKey> wanted, int first) {
        end = first;
        classes = network.classes().size();
        responses = new Sample[network.chains().size()];
        waits = new Sample[network.nodes().size() * classes];
        stays = new Sample[waits.length];
        Map<List<Object>, List<MeasureKey>> bySubject =
                wanted.stream().collect(Collectors.groupingBy(key -> List.of(key.section(), key.name())));
        for (Chain chain : network.chains()) {
            List<MeasureKey> keys = bySubject.getOrDefault(List.of(MeasureKey.Section.SYSTEM, chain.name()), List.of());
            // A cycle has no beginning where the reference is passed several times in it.
            if (!keys.isEmpty() && chain.referenceVisits() == 1) {
                double demand = network.centers().stream()
                        .filter(center -> !chain.thinksAt(center.index()))
                        .mapToDouble(center -> network.demand(center.index(), chain))
                        .sum();
                responses[chain.index()] = lay(keys, Histogram.ofResponses(demand), key -> true);
            }
        }
        long lines = wanted.isEmpty()
                ? 0
                : Measure.WAITING_PERCENTILE.keysIn(network).stream()
                        .filter(key -> key.jobClass() != null)
                        .count();
        for (CompiledNode center : network.centers()) {
            List<MeasureKey> keys =
                    bySubject.getOrDefault(List.of(MeasureKey.Section.CENTERS, center.name()), List.of());
            if (!keys.isEmpty()) {
                layCenter(network, center, keys, lines);
            }
        }
    }

    private void layCenter(Network network, CompiledNode center, List<MeasureKey> keys, long lines) {
        List<CompiledClass> visitors = network.classesAt(center.index());
        double service = visitors.stream()
                .mapToDouble(each -> center.time(each.index()).mean())
                .max()
                .orElse(1);
        List<MeasureKey> ofWaits = keys.stream()
                .filter(key -> key.level() != null || key.measure() == Measure.WAITING_TIME_VARIANCE)
                .toList();
        List<MeasureKey> ofStays = keys.stream()
                .filter(key -> key.measure() == Measure.RESPONSE_TIME_VARIANCE)
                .toList();
        Histogram histogram = Histogram.ofWaits(service, lines);
        for (CompiledClass visitor : visitors) {
            int cell = center.index() * classes + visitor.index();
            Predicate<MeasureKey> own =
                    key -> key.jobClass() == null || visitor.name().equals(key.jobClass());
            waits[cell] = ofWaits.isEmpty() ? null : lay(ofWaits, histogram, own);
            stays[cell] = ofStays.isEmpty() ? null : lay(ofStays, histogram, own);
        }
    }

    private Sample lay(List<MeasureKey> keys, Histogram histogram, Predicate<MeasureKey> own) {
        double[] limits = keys.stream()
                .mapToDouble(key -> key.level() instanceof Level.Within within ? within.time() : -1)
                .filter(time -> time >= 0)
                .sorted()
                .distinct()
                .toArray();
        boolean ranked = keys.stream().anyMatch(key -> key.level() instanceof Level.Percentile);
        Sample sample = new Sample(end, limits, ranked ? histogram : null);
        end += sample.size();
        keys.stream()
                .filter(own)
                .forEach(key ->
                        parts.computeIfAbsent(key, absent -> new ArrayList<>()).add(sample));
        return sample;
    }

    /** The place after their last. */
    int end() {
        return end;
    }

    @Nullable
    Sample ofResponses(int chain) {
        return responses[chain];
    }

    @Nullable
    Sample ofWaits(int cell) {
        return waits[cell];
    }

    @Nullable
    Sample ofStays(int cell) {
        return stays[cell];
    }

    boolean serves(MeasureKey key) {
        return parts.containsKey(key);
    }

    /** {@code lost} are the arrivals that left no time, and keep no limit. */
    double estimate(MeasureKey key, double[] counts, double lost) {
        List<Sample> own = Objects.requireNonNull(parts.get(key));
        Sample sample = own.get(0);
        double[] sum = counts;
        if (own.size() > 1) {
            sum = new double[sample.size()];
            for (Sample part : own) {
                for (int i = 0; i < sum.length; i++) {
                    sum[i] += counts[part.place() + i];
                }
            }
            sample = sample.alone();
        }
        if (key.level() instanceof Level.Within within) {
            // Counts that controls have corrected may overshoot by a little.
            return Math.max(0, Math.min(1, sample.within(sum, within.time()) / (sample.count(sum) + lost)));
        }
        return key.level() instanceof Level.Percentile level
                ? sample.percentile(sum, level.percent())
                : sample.variance(sum);
    }

    /** The percentiles that it gives. */
    public List<MeasureKey> percentiles() {
        return parts.keySet().stream()
                .filter(key -> key.level() instanceof Level.Percentile)
                .toList();
    }

    /** What counts the times that reach a percentile, as {@code total} estimates that. */
    public ToDoubleFunction<double[]> tail(MeasureKey percentile, double[] total) {
        double time = estimate(percentile, total, 0);
        List<Sample> own = Objects.requireNonNull(parts.get(percentile));
        return counts -> Vectors.sum(own, sample -> sample.from(counts, time));
    }

    /** The most by which the bins blur a percentile, as a part of it. */
    public double blur(MeasureKey key) {
        Histogram histogram = Objects.requireNonNull(parts.get(key)).get(0).histogram();
        return histogram == null ? 0 : histogram.relativeWidth();
    }
}
