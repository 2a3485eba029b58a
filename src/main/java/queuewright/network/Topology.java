package queuewright.network;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import queuewright.model.NodeType;

/** The nodes, the route out of each for each class, and the timeouts around them. */
public record Topology(
        List<CompiledNode> nodes,
        Route[][] routes,
        Map<SplitFinder.Place, Split> splits,
        List<CompiledTimeout> timeouts) {
    public Topology(List<CompiledNode> nodes, Route[][] routes) {
        this(List.copyOf(nodes), routes, SplitFinder.of(nodes, routes), List.of());
    }

    public Topology with(List<CompiledTimeout> others) {
        return new Topology(nodes, routes, splits, others);
    }

    public Split split(int fork, int jobClass) {
        return Objects.requireNonNull(splits.get(new SplitFinder.Place(fork, jobClass)));
    }

    public Route route(int node, int jobClass) {
        return routes[node][jobClass];
    }

    /** The timeouts that cover a node, the outermost first. */
    public List<CompiledTimeout> timeoutsAt(int node) {
        return timeouts.isEmpty()
                ? timeouts
                : timeouts.stream()
                        .filter(each -> each.covers(node))
                        .sorted(Comparator.comparingInt(each -> each.depthAmong(timeouts)))
                        .toList();
    }

    /** The hidden routers by which a job that fails at a node may go on: its own, then those of its timeouts, from the inside. */
    public IntStream lossRouters(int node) {
        List<CompiledTimeout> around = timeoutsAt(node);
        return IntStream.concat(
                        IntStream.of(nodes.get(node).onLoss()),
                        IntStream.range(0, around.size())
                                .map(i -> around.get(around.size() - 1 - i).onLoss()))
                .filter(router -> router >= 0);
    }

    /** Whether a loss router leads every job of the class on, and none into a sink. */
    public boolean savesAll(int router, int jobClass) {
        return Arrays.stream(route(router, jobClass).branches())
                .noneMatch(branch -> nodes.get(branch.to()).type() == NodeType.SINK);
    }

    /** Whether no job of the class that is dropped or gives up at a node is lost by that. */
    public boolean savesAllAt(int node, int jobClass) {
        return lossRouters(node).anyMatch(router -> savesAll(router, jobClass));
    }
}
