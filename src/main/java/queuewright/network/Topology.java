package queuewright.network;

import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The nodes, and the route out of each for each class. */
public record Topology(List<CompiledNode> nodes, Route[][] routes, Map<SplitFinder.Place, Split> splits) {

    public Topology(List<CompiledNode> nodes, Route[][] routes) {
        this(List.copyOf(nodes), routes, SplitFinder.of(nodes, routes));
    }

    public Split split(int fork, int jobClass) {
        return Objects.requireNonNull(splits.get(new SplitFinder.Place(fork, jobClass)));
    }

    public Route route(int node, int jobClass) {
        return routes[node][jobClass];
    }
}
