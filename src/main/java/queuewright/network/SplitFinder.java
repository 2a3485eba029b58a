package queuewright.network;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import queuewright.model.NodeType;
import queuewright.network.Split.Role;

/**
 * Tells from where a fork's arcs lead which copies are awaited. A branch that fits no role counts as awaited, and
 * {@code FlowGraph} then reports what is wrong with it.
 */
final class SplitFinder {
    /** Forks that follow each other without joins are looked into by recursion, which must end before the stack does. */
    private static final int DEEPEST = 500;

    private final List<CompiledNode> nodes;
    private final Route[][] routes;
    private final Map<Place, Split> splits = new HashMap<>();
    private final Set<Place> underway = new HashSet<>();

    /** A node, and the class of the job that comes to it. */
    record Place(int node, int jobClass) {}

    /** Where the jobs that take one branch can end; -1 stands for no such node. */
    private static final class Ends {
        private int join = -1;
        private int sink = -1;
        private boolean returns;

        /** The joins of the forks on the way. */
        private final BitSet passed = new BitSet();

        boolean onlyInSinks() {
            return sink >= 0 && join < 0 && !returns;
        }
    }

    private SplitFinder(List<CompiledNode> nodes, Route[][] routes) {
        this.nodes = nodes;
        this.routes = routes;
    }

    static Map<Place, Split> of(List<CompiledNode> nodes, Route[][] routes) {
        SplitFinder finder = new SplitFinder(nodes, routes);
        for (CompiledNode node : nodes) {
            for (int r = 0; node.type() == NodeType.FORK && r < routes[node.index()].length; r++) {
                finder.split(new Place(node.index(), r));
            }
        }
        return finder.splits;
    }

    private Split split(Place fork) {
        Split split = splits.get(fork);
        if (split == null) {
            Route route = routes[fork.node()][fork.jobClass()];
            underway.add(fork);
            split = assignRoles(
                    route, Arrays.stream(route.branches()).map(this::follow).toList());
            underway.remove(fork);
            splits.put(fork, split);
        }
        return split;
    }

    private static Split assignRoles(Route route, List<Ends> ends) {
        int join = ends.stream().mapToInt(each -> each.join).max().orElse(-1);
        Role[] roles = ends.stream()
                .map(each -> each.onlyInSinks() && !(join >= 0 && each.passed.get(join)) ? Role.SIDE : Role.JOINED)
                .toArray(Role[]::new);
        List<Role> listed = Arrays.asList(roles);
        int leading = Collections.frequency(listed, Role.JOINED);
        if (leading == 0 && roles.length > 0) {
            Arrays.fill(roles, Role.JOINED);
            return new Split(route, roles, ends.get(0).sink);
        }
        if (join < 0 && leading == 1 && roles.length > 1) {
            roles[listed.indexOf(Role.JOINED)] = Role.ONWARD;
        }
        return new Split(route, roles, join);
    }

    private Ends follow(RouteBranch first) {
        Ends ends = new Ends();
        Set<Place> seen = new HashSet<>();
        Deque<RouteBranch> open = new ArrayDeque<>(List.of(first));
        while (!open.isEmpty()) {
            RouteBranch branch = open.pop();
            Place place = new Place(branch.to(), branch.jobClass());
            if (seen.add(place)) {
                switch (nodes.get(branch.to()).type()) {
                    case JOIN -> ends.join = branch.to();
                    case SINK -> ends.sink = branch.to();
                    case FORK -> open.addAll(beyond(place, ends));
                    default -> open.addAll(List.of(routes[branch.to()][branch.jobClass()].branches()));
                }
            }
        }
        return ends;
    }

    /** The ways by which a job goes on after another fork. */
    private List<RouteBranch> beyond(Place fork, Ends ends) {
        if (underway.contains(fork) || underway.size() > DEEPEST) {
            ends.returns = true;
            return List.of();
        }
        Split split = split(fork);
        if (split.join() < 0) {
            ends.returns |= split.onward() < 0;
            return split.onward() < 0 ? List.of() : List.of(split.route().branches()[split.onward()]);
        }
        if (nodes.get(split.join()).type() == NodeType.SINK) {
            ends.sink = split.join();
        }
        ends.passed.set(split.join());
        return List.of(routes[split.join()][fork.jobClass()].branches());
    }
}
