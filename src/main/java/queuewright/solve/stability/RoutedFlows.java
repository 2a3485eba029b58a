package queuewright.solve.stability;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.model.NodeType;
import queuewright.model.expr.Formula;
import queuewright.network.Network;
import queuewright.network.Route;
import queuewright.network.RouteBranch;
import queuewright.network.Split;
import queuewright.network.StateFunction;
import queuewright.numerics.Vectors;
import queuewright.numerics.Walk;

/**
 * The traffic equations, where the flows out of some nodes are given and other nodes pass on only a part. A branch
 * that the state decides carries nothing, so lower bounds give lower bounds. Tables go by node, then class.
 */
public final class RoutedFlows {
    private final Network network;
    private final double[][] passed;
    private final Map<Place, Double> joined = new HashMap<>();

    private record Place(int node, int jobClass) {}

    /** {@code passed} is the part of the flow into each node that goes on from there. */
    public RoutedFlows(Network network, double[][] passed) {
        this.network = network;
        this.passed = passed;
    }

    /** A table of flows out of the nodes, of which none is known yet. */
    public static double[][] noneGiven(Network network) {
        return filled(network, Double.NaN);
    }

    public static double[][] filled(Network network, double value) {
        double[][] table =
                Vectors.table(network.nodes().size(), network.classes().size());
        Arrays.stream(table).forEach(row -> Arrays.fill(row, value));
        return table;
    }

    /** The flow into each node. {@code leaving} is NaN where it follows from that, and is given on every closed route. */
    public double[][] arriving(double[][] leaving) {
        Map<Place, Double> starts = new LinkedHashMap<>();
        for (int k = 0; k < leaving.length; k++) {
            for (int r = 0; r < leaving[k].length; r++) {
                spread(new Place(k, r), leaving[k][r], starts);
            }
        }
        return solve(starts, leaving);
    }

    /** The mean visits of one open job, from its arrival at a node. */
    double[][] visitsFrom(int node, int jobClass) {
        return solve(Map.of(new Place(node, jobClass), 1.0), noneGiven(network));
    }

    private double[][] solve(Map<Place, Double> starts, double[][] leaving) {
        double[][] arriving = filled(network, 0);
        new Walk<>(
                        starts,
                        at -> Double.isNaN(leaving[at.node][at.jobClass])
                                ? spread(at, passed[at.node][at.jobClass], new LinkedHashMap<>())
                                : Map.of())
                .visits()
                .forEach((at, flow) -> arriving[at.node][at.jobClass] = flow);
        return arriving;
    }

    /** Copies end at their join, and their job goes there straight from its fork. */
    private Map<Place, Double> spread(Place from, double flow, Map<Place, Double> into) {
        if (!(flow > 0)) {
            return into;
        }
        Route route = network.route(from.node, from.jobClass);
        Split split = is(from.node, NodeType.FORK) && !route.isEmpty() ? network.split(from.node, from.jobClass) : null;
        for (int i = 0; i < route.branches().length; i++) {
            RouteBranch branch = route.branches()[i];
            double part = split == null ? leastChance(route, branch) : split.meanCopies(i);
            if (part > 0 && !is(branch.to(), NodeType.JOIN)) {
                into.merge(new Place(branch.to(), branch.jobClass()), flow * part, Double::sum);
            }
        }
        if (split != null && split.join() >= 0) {
            into.merge(new Place(split.join(), from.jobClass), flow * joinedPart(from, split), Double::sum);
        }
        return into;
    }

    private static double leastChance(Route route, RouteBranch branch) {
        if (!route.dependsOnState()) {
            return route.routing().compares() && route.branches().length > 1 ? 0 : branch.probability();
        }
        StateFunction rule = branch.rule();
        return rule != null && rule.isConstant() ? rule.at(0, Formula.NO_JOBS) : 0;
    }

    /** No more jobs leave a join than the narrowest node before it lets through. */
    private double joinedPart(Place fork, Split split) {
        Double known = joined.get(fork);
        if (known != null) {
            return known;
        }
        Stream<Place> copies = IntStream.range(0, split.roles().length)
                .filter(i -> split.roles()[i] == Split.Role.JOINED && split.meanCopies(i) > 0)
                .mapToObj(i -> split.route().branches()[i])
                .filter(branch -> branch.to() != split.join())
                .map(branch -> new Place(branch.to(), branch.jobClass()));
        double least = Walk.reach(copies, this::nextBeforeJoin).stream()
                .mapToDouble(at -> passed[at.node][at.jobClass])
                .reduce(1, Math::min);
        joined.put(fork, least);
        return least;
    }

    private Stream<Place> nextBeforeJoin(Place at) {
        return is(at.node, NodeType.FORK)
                ? spread(at, 1, new LinkedHashMap<>()).keySet().stream()
                : network.branches(at.node, at.jobClass)
                        .filter(branch -> !is(branch.to(), NodeType.JOIN))
                        .map(branch -> new Place(branch.to(), branch.jobClass()));
    }

    private boolean is(int node, NodeType type) {
        return network.node(node).type() == type;
    }
}
