package queuewright.io.jmt.export;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import queuewright.io.jmt.xml.Remarks;
import queuewright.model.Arc;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.WhenFull;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledResource;
import queuewright.network.Network;
import queuewright.network.Time;
import queuewright.network.compile.Compilation;
import queuewright.network.servers.Orbit;
import queuewright.solve.Notation;

/**
 * A network without the delays that are only there for jobs to try again, which in JMT is a rule of the full queue.
 *
 * @param pauses by the queue's name, then class; null for a class that does not try again
 */
record JsimRetrials(Network network, Map<String, @Nullable Time[]> pauses) {
    /** Loss arcs that are anything else stay, and are refused. */
    static JsimRetrials of(Network network, Remarks remarks) {
        Model model = network.model();
        Map<String, @Nullable Time[]> pauses = new HashMap<>();
        Set<String> orbits = new HashSet<>();
        List<Node> nodes = new ArrayList<>(model.nodes());
        for (CompiledNode center : network.centers(each -> retriesWhenFull(network, each))) {
            @Nullable Time[] times = new Time[network.classes().size()];
            Node node = nodes.get(center.index());
            Map<String, WhenFull> rules = new LinkedHashMap<>(node.whenFullByClass());
            for (CompiledClass each : network.classesAt(center.index())) {
                Orbit.of(network, center, each.index()).ifPresent(orbit -> {
                    times[each.index()] = orbit.time(each.index());
                    rules.put(each.name(), WhenFull.WAIT);
                    orbits.add(orbit.name());
                    remarks.warn(orbit.name(), "it becomes the retrial rule of its queue, and is no station in JMT.");
                });
            }
            nodes.set(center.index(), node.withWhenFullByClass(rules));
            pauses.put(center.name(), times);
        }
        if (pauses.isEmpty()) {
            return new JsimRetrials(network, Map.of());
        }
        nodes.removeIf(node -> orbits.contains(node.name()));
        List<Arc> arcs = model.arcs().stream()
                .filter(arc -> !orbits.contains(arc.from()) && !(arc.isLoss() && pauses.containsKey(arc.from())))
                .toList();
        // It does not compile if anything else leads to an orbit, or reads one.
        Network without = Compilation.of(model.withNodes(nodes).withArcs(arcs).withGroups(List.of()))
                .network();
        return without == null ? new JsimRetrials(network, Map.of()) : new JsimRetrials(without, pauses);
    }

    private static boolean retriesWhenFull(Network network, CompiledNode center) {
        List<CompiledResource> limits = network.resources().stream()
                .filter(each -> each.covers(center.index()))
                .toList();
        if (center.onLoss() < 0 || center.patience() != null || center.balking() != null || limits.size() != 1) {
            return false;
        }
        CompiledResource size = limits.get(0);
        return size.isOwnCapacity()
                && !size.limitsClasses()
                && network.classesAt(center.index()).stream()
                        .map(CompiledClass::index)
                        .allMatch(r -> Orbit.of(network, center, r)
                                .map(orbit -> size.whenFull()[r] == WhenFull.DROP && Notation.fixedSpeed(orbit) == 1)
                                .orElseGet(() -> network.branches(center.onLoss(), r)
                                        .allMatch(branch ->
                                                network.node(branch.to()).type() == NodeType.SINK)));
    }

    @Nullable
    Time pause(String queue, int jobClass) {
        @Nullable Time[] times = pauses.get(queue);
        return times == null ? null : times[jobClass];
    }
}
