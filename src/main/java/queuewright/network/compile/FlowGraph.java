package queuewright.network.compile;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.NodeType;
import queuewright.model.Remedy;
import queuewright.model.words.Numbers;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledTimeout;
import queuewright.network.RouteBranch;
import queuewright.network.Split;
import queuewright.network.Topology;
import queuewright.network.values.Count;
import queuewright.network.values.Guard;
import queuewright.numerics.Elimination;
import queuewright.numerics.Walk;

/**
 * Everywhere that one job can go from given starts, as a Markov chain whose states, the stops, are a node, a
 * class and any enclosing forks. At a fork it follows one copy, picked at random, and the tasks of a side branch make
 * chains of their own. Faults met on the way are reported.
 */
final class FlowGraph {
    /**
     * A fork that a copy is inside of, and the class that the job had there.
     *
     * @param arity the mean number of copies for which the followed one stands
     * @param side whether it is the task of a side branch, or comes from one
     * @param endsInSink whether its way ends in a sink, not a join
     */
    record Forked(@Nullable Forked outer, int fork, int jobClass, double arity, boolean side, boolean endsInSink) {
        double copies() {
            return arity * (outer == null ? 1 : outer.copies());
        }

        int depth() {
            return outer == null ? 1 : 1 + outer.depth();
        }

        boolean within(int node) {
            return fork == node || (outer != null && outer.within(node));
        }
    }

    /** A job arriving at a node. */
    record Stop(int node, int jobClass, @Nullable Forked forked) {
        /** How many copies the one that is followed stands for. */
        double copies() {
            return forked == null ? 1 : forked.copies();
        }

        /** Whether nobody waits for the job. */
        boolean isSide() {
            return forked != null && forked.side();
        }
    }

    /** A step to another stop. For the tasks of a side branch, {@code probability} is their mean number. */
    record Edge(int to, double probability, int arc) {}

    private static final int DEEPEST_FORKS = 200;

    /** A choice of forks at each depth doubles the ways to be inside them. */
    private static final int MOST_NESTINGS = 20_000;

    private final Topology topology;
    private final Model model;
    private final ProblemLog findings;
    private final List<Stop> stops = new ArrayList<>();
    private final List<List<Edge>> edges = new ArrayList<>();
    private final Map<Integer, List<Edge>> spawns = new HashMap<>();
    private final Map<Stop, Integer> ids = new HashMap<>();
    private final Map<Forked, Integer> joins = new HashMap<>();
    private final List<List<Integer>> predecessors = new ArrayList<>();
    private int nestings;

    /** The loss routers, and the sinks that their arcs lead straight to. No job goes on from these by the traffic equations. */
    private final Set<Stop> lossStops = new HashSet<>();

    private final boolean open;

    FlowGraph(Model model, Topology topology, ProblemLog findings, boolean open) {
        this.open = open;
        this.model = model;
        this.topology = topology;
        this.findings = findings;
    }

    /** Adds all that can be reached from a start, and returns that start's id. */
    int explore(int node, int jobClass) {
        int start = id(new Stop(node, jobClass, null));
        while (edges.size() < stops.size()) {
            int from = edges.size();
            edges.add(follow(from));
            edges.get(from).forEach(edge -> predecessors.get(edge.to()).add(from));
        }
        return start;
    }

    List<Stop> stops() {
        return stops;
    }

    Set<Stop> lossStops() {
        return lossStops;
    }

    List<Edge> edges(int stop) {
        return edges.get(stop);
    }

    /** The side branches that begin at a stop. */
    List<Edge> spawns(int stop) {
        return spawns.getOrDefault(stop, List.of());
    }

    CompiledNode nodeOf(int stop) {
        return topology.nodes().get(stops.get(stop).node());
    }

    /** A stop from which no stop that is a {@code goal} can be reached, at a center if there is one; or -1. */
    int stuckBefore(IntPredicate goal) {
        return stuckBefore(goal, sideStops(true));
    }

    /** Likewise a stop of a side branch from which no sink can be reached. */
    int stuckTask() {
        return stuckBefore(stop -> nodeOf(stop).type() == NodeType.SINK, sideStops(false));
    }

    private BitSet sideStops(boolean side) {
        BitSet found = new BitSet();
        IntStream.range(0, stops.size())
                .forEach(stop -> found.set(stop, stops.get(stop).isSide() == side));
        return found;
    }

    private int stuckBefore(IntPredicate goal, BitSet free) {
        IntStream.range(0, stops.size()).filter(goal).forEach(stop -> markLeadingTo(stop, free));
        return free.cardinality() == stops.size() ? -1 : recurrent(free);
    }

    /** A stop that a job, once there, comes back to for ever. */
    int recurrent() {
        return recurrent(sideStops(true));
    }

    /** The last stop to start a new backward search has no way out of its strong component. */
    private int recurrent(BitSet seen) {
        int last = -1;
        for (int stop = seen.nextClearBit(0); stop < stops.size(); stop = seen.nextClearBit(stop)) {
            markLeadingTo(stop, seen);
            last = stop;
        }
        return last;
    }

    private void markLeadingTo(int goal, BitSet marked) {
        Deque<Integer> open = new ArrayDeque<>(List.of(goal));
        while (!open.isEmpty()) {
            int stop = open.pop();
            if (!marked.get(stop)) {
                marked.set(stop);
                open.addAll(predecessors.get(stop));
            }
        }
    }

    private int id(Stop stop) {
        return ids.computeIfAbsent(stop, absent -> {
            stops.add(stop);
            predecessors.add(new ArrayList<>());
            return stops.size() - 1;
        });
    }

    /** An arc that would take the jobs at a center to where their route should end. */
    @Nullable
    Remedy wayOut(CompiledNode from) {
        CompiledNode start = nodeOf(0);
        if (!from.isCenter()) {
            return null;
        }
        if (start.type() != NodeType.SOURCE) {
            return new Remedy.Connect(from.name(), start.name());
        }
        return topology.nodes().stream()
                .filter(node -> node.type() == NodeType.SINK
                        && node.index() < model.nodes().size())
                .findFirst()
                .<Remedy>map(sink -> new Remedy.Connect(from.name(), sink.name()))
                .orElse(new Remedy.AddSink(from.name()));
    }

    private List<Edge> follow(int id) {
        Stop stop = stops.get(id);
        CompiledNode node = topology.nodes().get(stop.node());
        Forked forked = stop.forked();
        int jobClass = stop.jobClass();
        if (node.isCenter() && !node.serves(jobClass)) {
            findings.unfinished(
                    node.element(),
                    "service",
                    "jobs of class " + nameOf(jobClass) + " come here, but it has no service time for them.");
        }
        followLosses(stop);
        if (node.type() == NodeType.SINK) {
            if (forked != null && !forked.endsInSink()) {
                findings.unfinished(
                        Element.node(forked.fork()), "", "a copy reaches " + node.name() + " without passing a join.");
            }
            return List.of();
        }
        if (node.type() == NodeType.JOIN) {
            if (forked == null) {
                findings.error(node.element(), "", jobsOf(jobClass) + " come here without having passed a fork.");
                return List.of();
            }
            checkJoin(node, forked);
            jobClass = forked.jobClass();
            forked = forked.outer();
        }
        RouteBranch[] branches = topology.route(node.index(), jobClass).branches();
        if (branches.length == 0) {
            findings.unfinished(
                    node.element(),
                    jobsOf(jobClass) + " have no arc to leave by.",
                    forked == null ? wayOut(node) : null);
        }
        if (node.type() == NodeType.FORK && branches.length > 0) {
            return split(id, node);
        }
        Forked within = forked;
        return Arrays.stream(branches)
                .map(branch -> edge(branch, within, branch.probability()))
                .toList();
    }

    /** The stops behind loss arcs are reached, but by no edge. A closed job takes such arcs only where they take all. */
    private void followLosses(Stop stop) {
        int r = stop.jobClass();
        List<CompiledTimeout> around = topology.timeoutsAt(stop.node());
        if (topology.nodes().get(stop.node()).type() == NodeType.FORK
                && around.stream()
                        .noneMatch(
                                each -> timesJob(each, new Forked(stop.forked(), stop.node(), r, 1, false, false)))) {
            return;
        }
        topology.lossRouters(stop.node())
                .filter(router -> open || topology.savesAll(router, r))
                .forEach(router -> {
                    Forked forked = stop.forked();
                    // The job behind a copy is the one that fails, if its attempt began before the fork.
                    if (forked == null
                            || around.stream()
                                    .noneMatch(each -> each.onLoss() == router
                                            && each.covers(forked.fork())
                                            && timesJob(each, forked))) {
                        lossStops.add(new Stop(router, r, null));
                        for (RouteBranch branch : topology.route(router, r).branches()) {
                            Stop next = new Stop(branch.to(), branch.jobClass(), forked);
                            if (topology.nodes().get(branch.to()).type() == NodeType.SINK) {
                                lossStops.add(next);
                            } else {
                                id(next);
                            }
                        }
                    }
                });
        for (int level = 0; level < around.size() && !open && !stop.isSide(); level++) {
            CompiledTimeout timeout = around.get(level);
            if (timeout.after()[r] != null
                    && topology.nodes().get(stop.node()).isCenter()
                    && around.subList(0, level + 1).stream()
                            .noneMatch(each -> each.onLoss() >= 0 && topology.savesAll(each.onLoss(), r))) {
                findings.unfinished(
                        timeout.element(),
                        "",
                        "jobs of the closed class " + nameOf(r)
                                + " would be lost when it gives up. Lead them on by a loss arc.");
            }
        }
    }

    /** Whether an attempt can be under way when a job comes to a fork. */
    private boolean timesJob(CompiledTimeout timeout, Forked forked) {
        IntPredicate passed = stop -> Arrays.stream(timeout.onlyPassed())
                .anyMatch(fork -> fork == nodeOf(stop).index());
        return Walk.reach(
                        Stream.of(id(new Stop(forked.fork(), forked.jobClass(), forked.outer()))),
                        stop -> passed.test(stop) || nodeOf(stop).type() == NodeType.ROUTER
                                ? predecessors.get(stop).stream()
                                : Stream.empty())
                .stream()
                .anyMatch(stop -> timeout.covers(nodeOf(stop).index()) && !passed.test(stop));
    }

    private Edge edge(RouteBranch branch, @Nullable Forked forked, double probability) {
        return new Edge(id(new Stop(branch.to(), branch.jobClass(), forked)), probability, branch.arc());
    }

    private List<Edge> split(int id, CompiledNode fork) {
        Stop stop = stops.get(id);
        Forked outer = stop.forked();
        if (outer != null && outer.within(fork.index())) {
            findings.unfinished(fork.element(), "", "a copy comes back to it without passing a join.");
            return List.of();
        }
        if (outer != null && (outer.depth() >= DEEPEST_FORKS || ++nestings > MOST_NESTINGS)) {
            findings.error(
                    Element.MODEL,
                    "nodes",
                    outer.depth() >= DEEPEST_FORKS
                            ? "Forks lie more than " + DEEPEST_FORKS + " deep inside each other, which is the most."
                            : "Forks lie inside each other in more than " + Numbers.count(MOST_NESTINGS)
                                    + " ways, which is the most.");
            return List.of();
        }
        Split split = topology.split(fork.index(), stop.jobClass());
        RouteBranch[] branches = split.route().branches();
        Forked task = new Forked(outer, fork.index(), stop.jobClass(), 1, true, true);
        spawns.put(
                id,
                used(split, Split.Role.SIDE)
                        .mapToObj(i -> edge(branches[i], task, split.meanCopies(i)))
                        .toList());
        if (split.onward() >= 0) {
            checkOnward(fork, split);
            return List.of(edge(branches[split.onward()], outer, 1));
        }
        double arity =
                used(split, Split.Role.JOINED).mapToDouble(split::meanCopies).sum();
        boolean endsInSink =
                split.join() >= 0 && topology.nodes().get(split.join()).type() == NodeType.SINK;
        Forked copy = new Forked(
                outer,
                fork.index(),
                stop.jobClass(),
                arity,
                stop.isSide(),
                endsInSink && (outer == null || outer.endsInSink()));
        if (arity == 0) {
            findings.error(
                    fork.element(),
                    "",
                    "it never makes a copy for its join; give one of those arcs a chance and a task.");
        }
        return used(split, Split.Role.JOINED)
                .mapToObj(i -> edge(branches[i], copy, split.meanCopies(i) / arity))
                .toList();
    }

    private static IntStream used(Split split, Split.Role role) {
        return IntStream.range(0, split.roles().length)
                .filter(i -> split.roles()[i] == role && split.meanCopies(i) > 0);
    }

    private void checkOnward(CompiledNode fork, Split split) {
        RouteBranch onward = split.route().branches()[split.onward()];
        if (onward.probability() < 1
                || onward.tasks().mean() != 1
                || !onward.tasks().isFixed()) {
            findings.unfinished(
                    Element.arc(onward.arc()),
                    "",
                    fork.name() + " has no join, so the job itself takes this arc, once and for certain.");
        }
        Count choices = split.route().choices();
        if (choices != null && choices.most() > split.candidates()) {
            findings.error(
                    fork.element(),
                    "choices",
                    "it has no join, so it draws among its side branches only, and they are fewer than that.");
        }
    }

    private void checkJoin(CompiledNode join, Forked forked) {
        CompiledNode fork = topology.nodes().get(forked.fork());
        int first = joins.computeIfAbsent(forked, absent -> join.index());
        if (first != join.index()) {
            findings.error(
                    fork.element(),
                    "",
                    "its copies must all meet at one join, but they reach "
                            + topology.nodes().get(first).name() + " and " + join.name() + ".");
        }
        int most = topology.split(fork.index(), forked.jobClass()).mostCopies(Split.Role.JOINED);
        Guard guard = join.guard();
        if (guard != null && Arrays.stream(guard.needed()).anyMatch(needed -> needed > most)) {
            findings.error(
                    join.element(),
                    "guard",
                    "its guard asks for more than the " + most + " copies that " + fork.name() + " makes.");
        } else if (guard != null && !guard.canCount(most)) {
            findings.error(
                    join.element(), "guard", "its guard has too many mixes of copies to count; name fewer classes.");
        }
        if (join.quorum() > most) {
            findings.error(
                    join.element(),
                    "quorum",
                    "its quorum is " + join.quorum() + ", but " + fork.name() + " makes only " + most + " copies.");
        }
    }

    private String jobsOf(int jobClass) {
        return model.classes().size() == 1 ? "jobs" : "jobs of class " + nameOf(jobClass);
    }

    private String nameOf(int jobClass) {
        return model.classes().get(jobClass).name();
    }

    /** v = s + vP, for the mean visits of jobs that end at a sink, or on entering {@code end}. */
    Elimination trafficEquations(int end) {
        Elimination equations = new Elimination(stops().size());
        for (int stop = 0; stop < stops().size(); stop++) {
            equations.addExit(stop, edges(stop).isEmpty() ? 1 : 0);
            for (Edge edge : edges(stop)) {
                if (edge.to() == end) {
                    equations.addExit(stop, edge.probability());
                } else {
                    equations.add(stop, edge.to(), edge.probability());
                }
            }
        }
        return equations;
    }
}
