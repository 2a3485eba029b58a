package queuewright.solve.approximate.flows;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.solve.Obstacle;
import queuewright.solve.approximate.metamodel.BareCenter;
import queuewright.solve.approximate.metamodel.BareNetwork;
import queuewright.solve.approximate.metamodel.Load;
import queuewright.solve.approximate.service.Queues;
import queuewright.solve.exact.separable.reduction.ClassAtNode;

/** The visits of each class that has jobs to each center, numbered, and the routes between them. */
final class Streams {
    final BareNetwork bare;
    final List<Visits> all = new ArrayList<>();

    /** By center. */
    final List<int[]> at = new ArrayList<>();

    private final Network network;
    private final Map<ClassAtNode, Integer> numbers = new HashMap<>();

    /**
     * @param place among the center's loads
     * @param service the mean time, at the center's speed
     * @param residual what is left of it at a random instant
     */
    record Visits(int center, int place, Load load, double service, double residual) {}

    Streams(Network network) {
        this.network = network;
        bare = BareNetwork.of(network);
        for (int k = 0; k < bare.centers().size(); k++) {
            BareCenter center = bare.center(k);
            int first = all.size();
            for (int i = 0; i < center.loads().size(); i++) {
                Load load = center.loads().get(i);
                if (bare.chain(load.chain()).hasJobs()) {
                    double service = load.time().mean() / center.node().rateAt(1);
                    numbers.put(new ClassAtNode(center.node().index(), load.jobClass()), all.size());
                    all.add(new Visits(
                            k, i, load, service, service * (1 + load.time().scv()) / 2));
                }
            }
            at.add(IntStream.range(first, all.size()).toArray());
        }
    }

    /** What both methods refuse. */
    static List<Obstacle> obstacles(Network network) {
        List<Obstacle> obstacles = new ArrayList<>(Queues.obstaclesAt(network));
        network.centers(center -> !center.hasFixedSpeed())
                .forEach(center ->
                        obstacles.add(Obstacle.of(center, "has a speed that depends on its jobs, or separate lines.")));
        return obstacles;
    }

    CompiledNode node(int center) {
        return bare.center(center).node();
    }

    /** The chances of the streams that follow one. */
    Map<Integer, Double> after(int stream) {
        return after(node(all.get(stream).center).index(), all.get(stream).load.jobClass());
    }

    /** The chances of the streams that a class joins when it leaves a node. */
    Map<Integer, Double> after(int node, int jobClass) {
        Map<Integer, Double> next = new LinkedHashMap<>();
        new ClassAtNode(node, jobClass).next(network).forEach((stop, chance) -> {
            Integer number = numbers.get(stop);
            if (number != null && chance > 0) {
                next.put(number, chance);
            }
        });
        return next;
    }

    /** "CPU,batch". */
    String name(int stream) {
        return node(all.get(stream).center).name() + ","
                + network.classes().get(all.get(stream).load.jobClass()).name();
    }
}
