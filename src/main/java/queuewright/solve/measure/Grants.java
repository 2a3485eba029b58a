package queuewright.solve.measure;

import java.util.HashMap;
import java.util.Map;
import queuewright.model.NodeType;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledResource;
import queuewright.network.Network;
import queuewright.network.RouteBranch;
import queuewright.network.Trait;

/**
 * Derives how often a resource is granted from the throughputs: under fixed routes, as often as jobs leave the centers
 * that it covers.
 */
final class Grants {
    private final Network network;
    private final CompiledResource resource;

    /** By node and class: the chance that the next center is one of the resource's. */
    private final Map<Integer, Double> staying = new HashMap<>();

    private Grants(Network network, CompiledResource resource) {
        this.network = network;
        this.resource = resource;
    }

    /** NaN where the routes alone do not tell. */
    static double of(Network network, CompiledResource resource, Means means) {
        if (network.has(Trait.CHANGES_VISITS)) {
            return Double.NaN;
        }
        Grants grants = new Grants(network, resource);
        double rate = 0;
        double visits = 0;
        for (int k : resource.centers()) {
            for (CompiledClass visitor : network.classesAt(k)) {
                int r = visitor.index();
                rate += resource.demand()[r] == 0 ? 0 : means.throughput[k][r] * (1 - grants.staying(k, r));
                visits += means.throughput[k][r];
            }
        }
        return rate < 1e-12 * visits ? 0 : rate;
    }

    private double staying(int node, int jobClass) {
        int cell = node * network.classes().size() + jobClass;
        // A loop of routers meets this NaN.
        Double known = staying.putIfAbsent(cell, Double.NaN);
        if (known != null) {
            return known;
        }
        double chance = 0;
        for (RouteBranch branch : network.route(node, jobClass).branches()) {
            chance += branch.probability()
                    * (network.node(branch.to()).type() == NodeType.ROUTER
                            ? staying(branch.to(), branch.jobClass())
                            : resource.demandAt(branch.to(), branch.jobClass()) > 0 ? 1 : 0);
        }
        staying.put(cell, chance);
        return chance;
    }
}
