package queuewright.solve.approximate.parts;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import queuewright.model.NodeType;
import queuewright.network.Chain;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledResource;
import queuewright.network.Network;
import queuewright.solve.exact.separable.reduction.ClassAtNode;

/**
 * The moves of a chain's jobs from a source or an outer center to an inner one, per cycle or per arrival.
 *
 * @param flows by the node and the class that they lead to
 */
public record Entries(Map<ClassAtNode, Double> flows) {
    public static Entries of(Network network, Chain chain, BitSet inner) {
        Map<ClassAtNode, Double> leaving = new LinkedHashMap<>();
        for (CompiledNode node : network.nodes()) {
            if (node.type() == NodeType.SOURCE || (node.isCenter() && !inner.get(node.index()))) {
                for (int r : chain.classes()) {
                    if (network.visits(node.index(), r) > 0) {
                        leaving.put(new ClassAtNode(node.index(), r), network.visits(node.index(), r));
                    }
                }
            }
        }
        Map<ClassAtNode, Double> flows = ClassAtNode.nextCenters(network, leaving);
        flows.keySet().removeIf(stop -> !inner.get(stop.node()));
        return new Entries(flows);
    }

    public double total() {
        return ClassAtNode.total(flows);
    }

    /** The mean steps of a resource that an entering job needs at its first center. */
    public double needs(CompiledResource resource) {
        double steps = flows.entrySet().stream()
                .filter(entry -> resource.covers(entry.getKey().node()))
                .mapToDouble(entry ->
                        entry.getValue() * resource.demand()[entry.getKey().jobClass()])
                .sum();
        return steps == 0 ? 0 : steps / total();
    }
}
