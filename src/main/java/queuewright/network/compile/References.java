package queuewright.network.compile;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import queuewright.model.Model;
import queuewright.model.NodeType;
import queuewright.model.Remedy;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.Topology;

/** Finds where a class of a routed model starts when its {@code reference} is left out. */
record References(Model model, Topology topology, ProblemLog findings) {
    /** Bounds the search in a large, faulty model, where every candidate fails. */
    private static final int MOST_STOPS_TRIED = 100_000;

    /** The node, or -1 after reporting that there is none. */
    int of(CompiledClass jobClass) {
        return jobClass.arrivals() == null ? firstCenterVisited(jobClass) : firstSource(jobClass);
    }

    private int firstSource(CompiledClass jobClass) {
        for (CompiledNode node : topology.nodes()) {
            if (node.type() == NodeType.SOURCE) {
                return node.index();
            }
        }
        Optional<Remedy> remedy = topology.nodes().stream()
                .filter(CompiledNode::isCenter)
                .findFirst()
                .map(center -> new Remedy.AddSource(center.name()));
        findings.unfinished(jobClass.element(), "it is open, so it needs a source to come from.", remedy.orElse(null));
        return -1;
    }

    /** Delays go first. A center counts as visited if the jobs that start there keep coming back. */
    private int firstCenterVisited(CompiledClass jobClass) {
        int r = jobClass.index();
        List<CompiledNode> candidates = topology.nodes().stream()
                .filter(node -> node.serves(r) || node.type() == NodeType.FORK)
                .filter(node -> !topology.route(node.index(), r).isEmpty())
                .sorted(Comparator.comparingInt(node -> node.isDelay() ? 0 : node.isCenter() ? 1 : 2))
                .toList();
        if (candidates.isEmpty()) {
            findings.unfinished(jobClass.element(), "", "no center has both a service time and an arc for it.");
            return -1;
        }
        int tried = 0;
        List<FlowGraph> passedOver = new ArrayList<>();
        for (CompiledNode candidate : candidates) {
            ProblemLog faults = new ProblemLog(model);
            FlowGraph graph = new FlowGraph(model, topology, faults, true);
            graph.explore(candidate.index(), r);
            boolean hostsTasks =
                    graph.stops().stream().anyMatch(stop -> stop.isSide() && stop.node() == candidate.index());
            if (!faults.preventSolving()
                    && !hostsTasks
                    && graph.stuckBefore(stop -> returnsTo(graph, stop, candidate.index())) < 0) {
                // An earlier candidate whose jobs only partly come here is not idle but at fault, and must be reported.
                return passedOver.stream()
                        .filter(earlier -> leadsPartlyTo(earlier, candidate))
                        .findFirst()
                        .map(earlier -> earlier.nodeOf(0))
                        .orElse(candidate)
                        .index();
            }
            passedOver.add(graph);
            tried += graph.stops().size();
            if (tried > MOST_STOPS_TRIED) {
                break;
            }
        }
        return candidates.get(0).index();
    }

    private static boolean leadsPartlyTo(FlowGraph graph, CompiledNode node) {
        IntPredicate there = stop -> graph.nodeOf(stop).index() == node.index();
        return IntStream.range(0, graph.stops().size()).anyMatch(there) && graph.stuckBefore(there) >= 0;
    }

    private static boolean returnsTo(FlowGraph graph, int stop, int node) {
        return graph.edges(stop).stream()
                .anyMatch(edge -> graph.stops().get(edge.to()).node() == node);
    }
}
