package queuewright.solve.approximate.parts;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import queuewright.network.Inflow;
import queuewright.network.Network;
import queuewright.solve.exact.separable.reduction.ClassAtNode;

/** The routes of a network without forks, from center to center with the routers left out. */
public final class CenterRoutes {
    private final Map<ClassAtNode, Map<ClassAtNode, Double>> next = new LinkedHashMap<>();
    private final Map<ClassAtNode, Double> arrivals = new LinkedHashMap<>();

    public CenterRoutes(Network network) {
        for (Inflow inflow : network.inflows()) {
            double rate = inflow.arrivals().jobRate(0);
            ClassAtNode.nextCenters(network, Map.of(new ClassAtNode(inflow.source(), inflow.jobClass()), rate))
                    .forEach((stop, part) -> arrivals.merge(stop, part, Double::sum));
        }
        ClassAtNode.visited(network, network.centers())
                .filter(from -> network.chain(network.chainOf(from.jobClass())).hasJobs())
                .forEachOrdered(from -> next.put(from, from.next(network)));
    }

    /** Those that jobs come to in the long run. */
    public Set<ClassAtNode> stops() {
        return next.keySet();
    }

    /** The chances of the next center and class; what they leave of 1 goes to a sink. */
    public Map<ClassAtNode, Double> next(ClassAtNode from) {
        return next.getOrDefault(from, Map.of());
    }

    /** The rates at which jobs come from the sources. */
    public Map<ClassAtNode, Double> arrivals() {
        return arrivals;
    }
}
