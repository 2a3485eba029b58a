package queuewright.network.rules;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import queuewright.model.NodeType;
import queuewright.model.Routing;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.network.Route;
import queuewright.network.RouteBranch;
import queuewright.network.Split;

/**
 * A node and a class, with the {@link Route} out of it flattened into arrays that link to the next nodes, for the
 * inner loop of the rules.
 *
 * @param zone a number for the resources that cover the node and the class that uses them. A move within a zone takes
 *     and returns no units
 * @param admits the node's zone if a job from that zone needs no check to enter; else {@link #ROUTER}, {@link #SINK}
 *     or, where it may be turned away, timeouts are about or the node is no center, {@link #CHECKED}; or {@link #LOST}
 * @param onward by branch
 * @param draws whether anything on the way out is left to chance or the state; at a fork, whether its copies vary
 * @param byFixedChances whether {@code chances} decide the branch
 * @param takesFailed whether it is a loss router that the class takes
 * @param split null unless the node is a fork
 */
record RouteTable(
        int node,
        int jobClass,
        int cell,
        int zone,
        int admits,
        RouteTable[] onward,
        double[] chances,
        boolean draws,
        boolean byFixedChances,
        boolean takesFailed,
        Route route,
        @Nullable Split split) {
    /** The zone of the jobs that hold nothing. */
    static final int OUTSIDE = 0;

    static final int ROUTER = -1;
    static final int SINK = -2;
    static final int CHECKED = -3;

    /** A sink, for a job that comes straight from a loss router. */
    static final int LOST = -4;

    /** By node, then class. {@code resourcesAt} gives the resources that cover each node. */
    static RouteTable[] of(Network network, int[][] resourcesAt) {
        int classes = network.classes().size();
        Map<List<Integer>, Integer> sets = new HashMap<>();
        RouteTable[] all = new RouteTable[resourcesAt.length * classes];
        for (CompiledNode node : network.nodes()) {
            List<Integer> resources =
                    Arrays.stream(resourcesAt[node.index()]).boxed().toList();
            int set = sets.computeIfAbsent(resources, absent -> sets.size());
            for (int r = 0; r < classes; r++) {
                all[node.index() * classes + r] =
                        of(network, node, r, resources.isEmpty() ? OUTSIDE : 1 + set * classes + r);
            }
        }
        for (RouteTable exits : all) {
            RouteBranch[] branches = exits.route.branches();
            Arrays.setAll(
                    exits.onward,
                    i -> exits.takesFailed && network.node(branches[i].to()).type() == NodeType.SINK
                            ? lost(branches[i])
                            : all[branches[i].to() * classes + branches[i].jobClass()]);
        }
        return all;
    }

    private static RouteTable lost(RouteBranch branch) {
        return new RouteTable(
                branch.to(),
                branch.jobClass(),
                0,
                OUTSIDE,
                LOST,
                new RouteTable[0],
                new double[0],
                false,
                false,
                false,
                Route.NONE,
                null);
    }

    private static RouteTable of(Network network, CompiledNode node, int jobClass, int zone) {
        Route route = network.route(node.index(), jobClass);
        RouteBranch[] branches = route.branches();
        Split split = node.type() == NodeType.FORK ? network.split(node.index(), jobClass) : null;
        boolean timed = !network.timeouts().isEmpty();
        return new RouteTable(
                node.index(),
                jobClass,
                node.index() * network.classes().size() + jobClass,
                zone,
                switch (node.type()) {
                    case ROUTER -> ROUTER;
                    case SINK -> timed ? CHECKED : SINK;
                    default ->
                        node.isCenter()
                                        && node.balking() == null
                                        && !node.balancing().limitsEach()
                                        && !timed
                                ? zone
                                : CHECKED;
                },
                new RouteTable[branches.length],
                Arrays.stream(branches).mapToDouble(RouteBranch::probability).toArray(),
                split != null
                        ? !split.isPlain()
                        : branches.length > 1
                                || route.dependsOnState()
                                || (branches.length == 1 && drawsOnArrival(network, branches[0])),
                !route.dependsOnState() && (route.routing() == Routing.PROBABILITY || branches.length == 1),
                network.isLossRouter(node) && network.takesLossRouter(node.index(), jobClass),
                route,
                split);
    }

    private static boolean drawsOnArrival(Network network, RouteBranch branch) {
        CompiledNode next = network.node(branch.to());
        return next.type() == NodeType.FORK
                ? !network.split(branch.to(), branch.jobClass()).isPlain()
                : network.balks(next, branch.jobClass()) || next.balancing().limitsEach();
    }
}
