package queuewright.solve.exact.separable;

import java.util.LinkedHashMap;
import java.util.Map;
import queuewright.network.Network;
import queuewright.network.RouteBranch;
import queuewright.numerics.Vectors;
import queuewright.numerics.Walk;

/** A job of a class at a node. */
public record ClassAtNode(int node, int jobClass) {
    /** Follows flows that leave these stops through any routers, and gives those that come to each center. */
    public static Map<ClassAtNode, Double> nextCenters(Network network, Map<ClassAtNode, Double> flows) {
        Map<ClassAtNode, Double> next = new LinkedHashMap<>();
        flows.forEach((from, flow) -> from.spread(network, flow, next));
        Map<ClassAtNode, Double> landed = next.keySet().stream().allMatch(stop -> stop.isCenter(network))
                ? next
                : new Walk<>(
                                next,
                                stop -> stop.isCenter(network)
                                        ? Map.of()
                                        : stop.spread(network, 1, new LinkedHashMap<>()))
                        .visits();
        landed.keySet().removeIf(stop -> !stop.isCenter(network));
        return landed;
    }

    private Map<ClassAtNode, Double> spread(Network network, double flow, Map<ClassAtNode, Double> into) {
        for (RouteBranch branch : network.route(node, jobClass).branches()) {
            into.merge(new ClassAtNode(branch.to(), branch.jobClass()), flow * branch.probability(), Double::sum);
        }
        return into;
    }

    private boolean isCenter(Network network) {
        return network.node(node).isCenter();
    }

    public static double total(Map<ClassAtNode, Double> flows) {
        return Vectors.sum(flows.values(), Double::doubleValue);
    }
}
