package queuewright.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import queuewright.model.Discipline;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledResource;
import queuewright.network.Network;
import queuewright.network.Staff;
import queuewright.network.servers.ServerLoad;
import queuewright.numerics.Vectors;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.measure.Measures;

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
            loads.add(load(result, network, center));
        }
        for (CompiledResource resource : network.resources()) {
            if (!resource.isOwnCapacity() && network.canFill(resource)) {
                Load taken = load(result, MeasureKey.resource(resource.name(), Measure.UTILIZATION));
                if (Arrays.stream(resource.centers())
                        .allMatch(k ->
                                load(result, network, network.node(k)).share() < SATURATED_INSIDE * taken.share())) {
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

    /** The part of all that it can do which a queue does. */
    public static double share(Result result, Network network, CompiledNode queue) {
        return load(result, network, queue).share();
    }

    /**
     * Repairs and changeovers take from what a queue can do. Setups, vacations, the rounds of a server that empties each
     * line, and bulks that are not full do not, as more jobs would do away with them.
     */
    private static Load load(Result result, Network network, CompiledNode center) {
        MeasureKey key = MeasureKey.center(center.name(), Measure.UTILIZATION);
        Load busy = load(result, key);
        Staff staff = center.staff();
        if (staff == null || busy.share() == 0) {
            return busy;
        }
        Measures measures = result.measures();
        double changing = center.discipline() == Discipline.POLLING || staff.setup() != null
                ? 0
                : measures.get(key.with(Measure.SETTING_UP)).orElse(0);
        boolean changesWear = staff.breakdown() != null && !staff.breakdown().whileBusy();
        double share = busy.share() / staff.availability() + changing / (changesWear ? staff.availability() : 1);
        if (center.speed().isConstant()) {
            double[] rates = Vectors.of(
                    network.classes(),
                    each -> measures.get(MeasureKey.center(center.name(), each.name(), Measure.THROUGHPUT))
                            .orElse(0));
            double needed = ServerLoad.of(network, center, rates, Notation.fixedSpeed(center), center.servesInBulk())
                    .share();
            // Jobs that a timeout cuts off leave short services among those that finish.
            boolean cutOff = network.timeoutsAt(center.index()).stream().anyMatch(each -> !each.continues());
            share = center.servesInBulk() ? needed : cutOff ? share : Math.max(share, needed);
        }
        return new Load(busy.name(), share, busy.halfWidth() * share / busy.share());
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
