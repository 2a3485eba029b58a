package queuewright.edit.subnetwork;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.model.Arc;
import queuewright.model.values.Quantity;
import queuewright.network.Network;
import queuewright.network.compile.Parameters;

/** Makes one arc of those that have come to share their ends. */
final class ParallelArcs {

    private ParallelArcs() {}

    /** Merges the arcs to {@code target}. Where a node has such twins, all its arcs get their probabilities as numbers. */
    static List<Arc> merged(List<Arc> arcs, String target, Network network) {
        Parameters parameters = Parameters.of(network.model());
        ToDoubleFunction<Quantity> value =
                quantity -> parameters.evaluate(quantity).orElse(0);
        Map<List<@Nullable Object>, List<Arc>> routes = arcs.stream()
                .collect(Collectors.groupingBy(
                        arc -> Arrays.<@Nullable Object>asList(arc.exit(), arc.jobClass()),
                        LinkedHashMap::new,
                        Collectors.toList()));
        List<Arc> merged = new ArrayList<>();
        for (List<Arc> route : routes.values()) {
            List<Arc> in = route.stream().filter(arc -> arc.to().equals(target)).toList();
            if (in.stream().map(Arc::becomes).distinct().count() == in.size()) {
                merged.addAll(route);
                continue;
            }
            double typed = route.stream()
                    .flatMap(arc -> Stream.ofNullable(arc.probability()))
                    .mapToDouble(value)
                    .sum();
            double share = Math.max(0, 1 - typed)
                    / route.stream().filter(arc -> arc.probability() == null).count();
            Map<Arc, Double> chances = new LinkedHashMap<>();
            route.forEach(arc -> chances.merge(
                    (arc.to().equals(target) ? arc.withLabel("").withBends(List.of()) : arc).withProbability(null),
                    arc.probability() == null ? share : value.applyAsDouble(arc.probability()),
                    Double::sum));
            chances.forEach((arc, chance) ->
                    merged.add(chances.size() == 1 ? arc : arc.withProbability(Quantity.rounded(chance))));
        }
        return merged;
    }
}
