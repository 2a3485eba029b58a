package queuewright.solve.approximate;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import queuewright.model.NodeType;
import queuewright.network.Branch;
import queuewright.network.Chain;
import queuewright.network.Network;
import queuewright.network.Pool;
import queuewright.network.Station;

/**
 * The moves of a chain's jobs from a source or an outer center to an inner one, per cycle or per arrival.
 *
 * @param flows by the station and the class that they lead to
 */
record Entries(Map<Stop, Double> flows) {
    /** Flow that still circles among routers is dropped once it is this part of what has come through. */
    private static final double NEGLIGIBLE = 1e-13;

    private static final int MOST_HOPS = 100_000;

    /** A job of a class at a station. */
    record Stop(int station, int jobClass) {}

    static Entries of(Network network, Chain chain, BitSet inner) {
        Map<Stop, Double> leaving = new LinkedHashMap<>();
        for (Station station : network.stations()) {
            if (station.type() == NodeType.SOURCE || (station.isCenter() && !inner.get(station.index()))) {
                for (int r : chain.classes()) {
                    if (network.visits(station.index(), r) > 0) {
                        leaving.put(new Stop(station.index(), r), network.visits(station.index(), r));
                    }
                }
            }
        }
        Map<Stop, Double> flows = new LinkedHashMap<>();
        for (int hop = 0; hop < MOST_HOPS && sum(leaving) > NEGLIGIBLE * sum(flows); hop++) {
            Map<Stop, Double> atRouters = new LinkedHashMap<>();
            leaving.forEach((from, flow) -> {
                for (Branch branch :
                        network.route(from.station(), from.jobClass()).branches()) {
                    Stop to = new Stop(branch.to(), branch.jobClass());
                    if (inner.get(to.station())) {
                        flows.merge(to, flow * branch.probability(), Double::sum);
                    } else if (network.station(to.station()).type() == NodeType.ROUTER) {
                        atRouters.merge(to, flow * branch.probability(), Double::sum);
                    }
                }
            });
            leaving = atRouters;
        }
        return new Entries(flows);
    }

    double total() {
        return sum(flows);
    }

    /** The mean steps of a pool that an entering job needs at its first center. */
    double needs(Pool pool) {
        double steps = flows.entrySet().stream()
                .filter(entry -> pool.covers(entry.getKey().station()))
                .mapToDouble(
                        entry -> entry.getValue() * pool.demand()[entry.getKey().jobClass()])
                .sum();
        return steps == 0 ? 0 : steps / total();
    }

    private static double sum(Map<Stop, Double> flows) {
        return flows.values().stream().mapToDouble(Double::doubleValue).sum();
    }
}
