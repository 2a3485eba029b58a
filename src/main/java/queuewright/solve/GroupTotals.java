package queuewright.solve;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.model.groups.Group;
import queuewright.network.Chain;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.measure.Measures;

/**
 * The totals of groups of nodes, added up from a result that knows nothing of groups.
 *
 * <p>A group's time is the sum of its centers' residence times, so it is counted per cycle or arrival of the whole network,
 * and not per visit to the group. The errors of a simulation's centers depend on each other in a way that the result does
 * not tell. Their half-widths are therefore added, which is never too little: sd(Σ X_k) ≤ Σ sd(X_k).
 */
public record GroupTotals(Network network, Result result) {
    public static final String INTERVALS = "A group's ± adds up those of its centers, so it errs on the wide side.";

    private static final List<Measure> ADDITIVE =
            List.of(Measure.JOBS, Measure.DROP_RATE, Measure.DEMAND, Measure.RESIDENCE_TIME);

    /** {@code value} is NaN if the result lacks a part of it. */
    private record Sum(double value, double halfWidth, boolean filledIn) {
        static final Sum ZERO = new Sum(0, 0, false);

        Sum plus(Sum other) {
            return new Sum(value + other.value, halfWidth + other.halfWidth, filledIn || other.filledIn);
        }
    }

    /** A result in which these groups stand in place of the centers, and nothing else. */
    public Result of(List<Group> groups) {
        Map<MeasureKey, Sum> sums = new LinkedHashMap<>();
        groups.forEach(group -> add(group, sums));
        Map<MeasureKey, Double> values = new LinkedHashMap<>();
        Map<MeasureKey, Double> halfWidths = new LinkedHashMap<>();
        sums.forEach((key, sum) -> {
            values.put(key, sum.value());
            if (sum.halfWidth() > 0 && !Double.isNaN(sum.value())) {
                halfWidths.put(key, sum.halfWidth());
            }
        });
        return result.with()
                .measures(new Measures(values))
                .halfWidths(new Measures(halfWidths))
                .filledIn(sums.keySet().stream()
                        .filter(key -> sums.getOrDefault(key, Sum.ZERO).filledIn())
                        .collect(Collectors.toSet()))
                .regimes(List.of())
                .build();
    }

    /** What a group's time is counted per, for one class or (null) for all: "cycle", "arrival", or "job" where both kinds come. */
    public String per(Group group, @Nullable String jobClass) {
        Set<Boolean> open = centers(group).stream()
                .flatMap(center -> visitors(center, jobClass))
                .map(each -> network.isOpen(each.index()))
                .collect(Collectors.toSet());
        return open.size() != 1 ? "job" : open.contains(true) ? "arrival" : "cycle";
    }

    /** Whether copies of a job come to the group. Their times are added, though they may pass side by side. */
    public boolean addsTasks(Group group, @Nullable String jobClass) {
        return centers(group).stream()
                .anyMatch(center ->
                        visitors(center, jobClass).anyMatch(each -> network.isForked(center.index(), each.index())));
    }

    /** How to read a group's totals, in whole sentences. */
    public String meaning(Group group, @Nullable String jobClass) {
        String per = per(group, jobClass);
        return "Its time is what a job spends at its centers per " + (per.equals("job") ? "cycle or arrival" : per)
                + ", averaged over the classes that come here. A job that passes it by counts with 0."
                + (addsTasks(group, jobClass) ? " The times of a job's tasks are added, even where they overlap." : "")
                + (waitingOutside(group) > 0 ? " Jobs that wait outside for room are in neither total." : "");
    }

    /** The mean jobs, of all classes, that wait for room at its centers or for a resource wholly inside it. They are at no center. */
    public double waitingOutside(Group group) {
        Set<String> nodes = Set.copyOf(group.nodes());
        return Stream.concat(
                        nodes.stream().map(node -> MeasureKey.center(node, Measure.WAITING)),
                        network.model().resources().stream()
                                .filter(resource -> nodes.containsAll(resource.covers()))
                                .map(resource -> MeasureKey.resource(resource.name(), Measure.WAITING)))
                .mapToDouble(key -> result.measures().get(key).orElse(0))
                .sum();
    }

    private void add(Group group, Map<MeasureKey, Sum> sums) {
        List<CompiledNode> centers = centers(group);
        for (CompiledNode center : centers) {
            for (Measure measure : List.of(Measure.JOBS, Measure.DROP_RATE)) {
                sums.merge(
                        MeasureKey.center(group.name(), measure),
                        part(MeasureKey.center(center.name(), measure)),
                        Sum::plus);
            }
        }
        sums.put(MeasureKey.center(group.name(), Measure.RESIDENCE_TIME), time(centers));
        for (CompiledClass jobs : network.classes()) {
            for (CompiledNode center : centers) {
                for (Measure measure : network.reaches(center.index(), jobs.index()) ? ADDITIVE : List.<Measure>of()) {
                    sums.merge(
                            MeasureKey.center(group.name(), jobs.name(), measure),
                            part(MeasureKey.center(center.name(), jobs.name(), measure)),
                            Sum::plus);
                }
            }
        }
    }

    /** R = Σ Q_c / Σ X_c over the chains that pass through, where X_c counts a chain's cycles or admitted arrivals. */
    private Sum time(List<CompiledNode> centers) {
        List<Sum> times = new ArrayList<>();
        Sum jobs = Sum.ZERO;
        Sum flow = Sum.ZERO;
        for (Chain chain : network.chains()) {
            List<MeasureKey> parts = centers.stream()
                    .flatMap(center -> visitors(center, null)
                            .filter(each -> each.chain() == chain.index())
                            .map(each -> MeasureKey.center(center.name(), each.name(), Measure.VISITS)))
                    .toList();
            MeasureKey visits = parts.stream()
                    .filter(key -> result.value(key) > 0)
                    .findFirst()
                    .orElse(null);
            if (visits != null) {
                times.add(sum(parts, Measure.RESIDENCE_TIME));
                jobs = jobs.plus(sum(parts, Measure.JOBS));
                flow = flow.plus(new Sum(
                        result.value(visits.with(Measure.THROUGHPUT)) / result.value(visits),
                        result.halfWidth(MeasureKey.system(chain.name(), Measure.THROUGHPUT))
                                + result.halfWidth(MeasureKey.system(chain.name(), Measure.DROP_RATE)),
                        false));
            }
        }
        double time = jobs.value() / flow.value();
        return times.size() == 1
                ? times.get(0)
                : new Sum(time, (jobs.halfWidth() + time * flow.halfWidth()) / flow.value(), jobs.filledIn());
    }

    private Sum sum(List<MeasureKey> parts, Measure measure) {
        return parts.stream().map(key -> part(key.with(measure))).reduce(Sum.ZERO, Sum::plus);
    }

    private Sum part(MeasureKey key) {
        return new Sum(
                result.value(key), result.halfWidth(key), result.filledIn().contains(key));
    }

    private List<CompiledNode> centers(Group group) {
        Set<String> names = Set.copyOf(group.nodes());
        return network.centers(center -> names.contains(center.name()));
    }

    private Stream<CompiledClass> visitors(CompiledNode center, @Nullable String jobClass) {
        return network.classesAt(center.index()).stream()
                .filter(each -> jobClass == null || each.name().equals(jobClass));
    }
}
