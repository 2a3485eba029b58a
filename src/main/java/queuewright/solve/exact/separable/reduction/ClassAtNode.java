package queuewright.solve.exact.separable.reduction;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import queuewright.network.Chain;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.network.RouteBranch;
import queuewright.numerics.Vectors;
import queuewright.numerics.Walk;

/** A job of a class at a node. */
public record ClassAtNode(int node, int jobClass) {
    /** Where jobs come in the long run, center by center. */
    public static Stream<ClassAtNode> visited(Network network, List<CompiledNode> centers) {
        return centers.stream()
                .flatMap(center -> network.classesAt(center.index()).stream()
                        .map(each -> new ClassAtNode(center.index(), each.index())))
                .filter(stop -> network.visits(stop.node, stop.jobClass) > 0);
    }

    /** The shares of an open chain's arrivals, by their sources and classes. */
    public static Map<ClassAtNode, Double> sources(Network network, Chain chain) {
        Map<ClassAtNode, Double> shares = new LinkedHashMap<>();
        network.inflows(chain)
                .forEach(inflow -> shares.merge(
                        new ClassAtNode(inflow.source(), inflow.jobClass()),
                        inflow.arrivals().jobRate(0) / chain.arrivalRate(),
                        Double::sum));
        return shares;
    }

    /** The chances of the next center and class; what they leave of 1 goes to a sink. */
    public Map<ClassAtNode, Double> next(Network network) {
        return nextCenters(network, Map.of(this, 1.0));
    }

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

    /** Adds a flow that leaves this stop to the nodes that its arcs lead to. */
    public Map<ClassAtNode, Double> spread(Network network, double flow, Map<ClassAtNode, Double> into) {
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
