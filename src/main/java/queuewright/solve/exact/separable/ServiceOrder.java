package queuewright.solve.exact.separable;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import queuewright.model.Discipline;
import queuewright.network.Chain;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.Named;
import queuewright.network.Network;
import queuewright.solve.Obstacle;
import queuewright.solve.exact.separable.reduction.ClassAtNode;

/**
 * Finds the queues at which the discipline and the routing together break the product form, although neither would
 * alone.
 */
public final class ServiceOrder {
    private static final double ROUNDING = 1e-12;

    private ServiceOrder() {}

    /**
     * A job that comes straight back lands before the freed server chooses, so under last come, first served or random
     * order it can be chosen again. That does no harm only if it happens to all classes alike. A model in demand form
     * has no such route of its own.
     */
    public static List<Obstacle> obstacles(Network network) {
        Stream<Obstacle> returning = network.centers().stream()
                .filter(center -> center.discipline().choosesNewcomers())
                .filter(center -> !network.model().isDemandForm() && favoursAClass(network, center))
                .map(center -> new Obstacle(
                        center.element(),
                        "Jobs of some classes come straight back to " + center.name()
                                + " more often than others, and can then be served before those that wait.",
                        "Under first come, first served they could not."));
        Stream<Obstacle> stacked = network.model().isDemandForm()
                ? Stream.empty()
                : stacks(network).stream()
                        .map(centers -> new Obstacle(
                                centers.get(0).element(),
                                "Jobs that stay at "
                                        + Named.list(centers)
                                        + " never change their order, so the long run depends on how they start."));
        return Stream.concat(returning, stacked).toList();
    }

    /** Jobs that only pass between two stacks keep their order for ever, as does one that never leaves a stack. */
    private static List<List<CompiledNode>> stacks(Network network) {
        Map<List<CompiledNode>, Integer> confined = new LinkedHashMap<>();
        for (Chain chain :
                network.chains().stream().filter(each -> each.population() > 0).toList()) {
            List<CompiledNode> visited = network.centers(center -> network.demand(center.index(), chain) > 0);
            if (visited.size() <= 2
                    && visited.stream()
                            .allMatch(center -> center.discipline() == Discipline.LCFS_PR && center.servers() == 1)) {
                int chains =
                        visited.size() == 1 ? visitors(network, visited.get(0)).size() : 1;
                confined.merge(visited, chains, Integer::sum);
            }
        }
        return confined.entrySet().stream()
                .filter(entry -> entry.getValue() > 1)
                .map(Map.Entry::getKey)
                .toList();
    }

    private static boolean favoursAClass(Network network, CompiledNode center) {
        DoubleSummaryStatistics chances = new DoubleSummaryStatistics();
        for (CompiledClass each : visitors(network, center)) {
            ClassAtNode start = new ClassAtNode(center.index(), each.index());
            Map<ClassAtNode, Double> next = start.next(network);
            if (next.keySet().stream().anyMatch(stop -> stop.node() == start.node() && !stop.equals(start))) {
                return true;
            }
            chances.accept(next.getOrDefault(start, 0.0));
        }
        return chances.getMax() - chances.getMin() > ROUNDING;
    }

    private static List<CompiledClass> visitors(Network network, CompiledNode center) {
        return network.classesAt(center.index()).stream()
                .filter(each -> {
                    Chain chain = network.chain(each.chain());
                    return network.visits(center.index(), each.index()) > 0 && chain.hasJobs();
                })
                .toList();
    }
}
