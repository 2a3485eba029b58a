package queuewright.solve.approximate.memory;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import queuewright.model.NodeType;
import queuewright.network.Chain;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledResource;
import queuewright.network.Network;
import queuewright.solve.exact.separable.ClassAtNode;

/**
 * The moves of a chain's jobs from a source or an outer center to an inner one, per cycle or per arrival.
 *
 * @param flows by the station and the class that they lead to
 */
record Entries(Map<ClassAtNode, Double> flows) {
    static Entries of(Network network, Chain chain, BitSet inner) {
        Map<ClassAtNode, Double> leaving = new LinkedHashMap<>();
        for (CompiledNode station : network.stations()) {
            if (station.type() == NodeType.SOURCE || (station.isCenter() && !inner.get(station.index()))) {
                for (int r : chain.classes()) {
                    if (network.visits(station.index(), r) > 0) {
                        leaving.put(new ClassAtNode(station.index(), r), network.visits(station.index(), r));
                    }
                }
            }
        }
        Map<ClassAtNode, Double> flows = ClassAtNode.nextCenters(network, leaving);
        flows.keySet().removeIf(stop -> !inner.get(stop.station()));
        return new Entries(flows);
    }

    double total() {
        return ClassAtNode.total(flows);
    }

    /** The mean steps of a pool that an entering job needs at its first center. */
    double needs(CompiledResource pool) {
        double steps = flows.entrySet().stream()
                .filter(entry -> pool.covers(entry.getKey().station()))
                .mapToDouble(
                        entry -> entry.getValue() * pool.demand()[entry.getKey().jobClass()])
                .sum();
        return steps == 0 ? 0 : steps / total();
    }
}
