package queuewright.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledResource;
import queuewright.network.Network;
import queuewright.numerics.Vectors;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;

/** Finds the queue or resource to relieve first: the one that is nearest to all that it can do. */
public final class Bottleneck {
    /**
     * While a resource is fully taken, a queue inside it is busy for about U(queue) / U(resource) of the time. From this
     * share on, more units would gain under a tenth, so it is the queue that holds jobs up.
     */
    private static final double SATURATED_INSIDE = 0.9;

    private record Load(String name, double share, double halfWidth) {}

    private Bottleneck() {}

    /** The result with its {@link Result#bottlenecks}, and each of its regimes with its own. */
    public static Result addedTo(Result result, Network network) {
        List<Load> loads = new ArrayList<>();
        for (CompiledNode center : network.centers()) {
            loads.add(load(result, MeasureKey.center(center.name(), Measure.UTILIZATION)));
        }
        for (CompiledResource resource : network.resources()) {
            if (!resource.isOwnCapacity() && network.canFill(resource)) {
                Load taken = load(result, MeasureKey.resource(resource.name(), Measure.UTILIZATION));
                if (Arrays.stream(resource.centers())
                        .mapToObj(k -> MeasureKey.center(network.node(k).name(), Measure.UTILIZATION))
                        .allMatch(key -> load(result, key).share() < SATURATED_INSIDE * taken.share())) {
                    loads.add(taken);
                }
            }
        }
        double least = Vectors.max(loads, load -> load.share() - load.halfWidth(), 0);
        return result.withBottlenecks(loads.stream()
                        .filter(load -> load.share() > 0 && load.share() + load.halfWidth() >= least * (1 - 1e-9))
                        .sorted(Comparator.comparingDouble(load -> (float) -load.share()))
                        .map(Load::name)
                        .toList())
                .inEachRegime(own -> addedTo(own, network));
    }

    private static Load load(Result result, MeasureKey key) {
        double limit =
                result.measures().get(key.with(Measure.UTILIZATION_LIMIT)).orElse(1);
        return new Load(
                key.name(),
                result.measures().get(key).orElse(0) / limit,
                result.halfWidths().get(key).orElse(0) / limit);
    }
}
