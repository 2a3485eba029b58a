package queuewright.network;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.NodeType;
import queuewright.model.Remedy;

/**
 * Everywhere that one job can go from given starts, as a Markov chain over stops. At a fork it follows one copy, picked
 * at random. Faults met on the way are reported.
 */
final class FlowGraph {
    /** A fork that a copy is inside of, and the class that the job had there. */
    record Forked(@Nullable Forked outer, int fork, int jobClass, int arity) {
        double copies() {
            return arity * (outer == null ? 1 : outer.copies());
        }

        boolean within(int station) {
            return fork == station || (outer != null && outer.within(station));
        }
    }

    /** A job arriving at a station. */
    record Stop(int station, int jobClass, @Nullable Forked forked) {
        /** How many copies the one that is followed stands for. */
        double copies() {
            return forked == null ? 1 : forked.copies();
        }
    }

    /** A step to another stop. */
    record Edge(int to, double probability, int arc) {}

    private final Topology topology;
    private final Model model;
    private final Findings findings;
    private final List<Stop> stops = new ArrayList<>();
    private final List<List<Edge>> edges = new ArrayList<>();
    private final Map<Stop, Integer> ids = new HashMap<>();
    private final Map<Forked, Integer> joins = new HashMap<>();
    private final List<List<Integer>> predecessors = new ArrayList<>();

    FlowGraph(Model model, Topology topology, Findings findings) {
        this.model = model;
        this.topology = topology;
        this.findings = findings;
    }

    /** Adds all that can be reached from a start, and returns that start's id. */
    int explore(int station, int jobClass) {
        int start = id(new Stop(station, jobClass, null));
        while (edges.size() < stops.size()) {
            int from = edges.size();
            edges.add(follow(stops.get(from)));
            edges.get(from).forEach(edge -> predecessors.get(edge.to()).add(from));
        }
        return start;
    }

    List<Stop> stops() {
        return stops;
    }

    List<Edge> edges(int stop) {
        return edges.get(stop);
    }

    Station stationOf(int stop) {
        return topology.stations().get(stops.get(stop).station());
    }

    /** A stop from which no stop that is a {@code goal} can be reached, at a center if there is one; or -1. */
    int stuckBefore(IntPredicate goal) {
        BitSet free = new BitSet();
        IntStream.range(0, stops.size()).filter(goal).forEach(stop -> markLeadingTo(stop, free));
        return free.cardinality() == stops.size() ? -1 : recurrent(free);
    }

    /** A stop that a job, once there, comes back to for ever. */
    int recurrent() {
        return recurrent(new BitSet());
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
    Remedy wayOut(Station from) {
        Station start = stationOf(0);
        if (!from.isCenter()) {
            return null;
        }
        if (start.type() != NodeType.SOURCE) {
            return new Remedy.Connect(from.name(), start.name());
        }
        return topology.stations().stream()
                .filter(station -> station.type() == NodeType.SINK)
                .findFirst()
                .<Remedy>map(sink -> new Remedy.Connect(from.name(), sink.name()))
                .orElse(new Remedy.AddSink(from.name()));
    }

    private List<Edge> follow(Stop stop) {
        Station station = topology.stations().get(stop.station());
        Forked forked = stop.forked();
        int jobClass = stop.jobClass();
        if (station.isCenter() && !station.serves(jobClass)) {
            findings.unfinished(
                    station.element(),
                    "service",
                    "jobs of class " + nameOf(jobClass) + " come here, but it has no service time for them.");
        }
        if (station.type() == NodeType.SINK) {
            if (forked != null) {
                findings.unfinished(
                        Element.node(forked.fork()),
                        "",
                        "a copy reaches " + station.name() + " without passing a join.");
            }
            return List.of();
        }
        if (station.type() == NodeType.JOIN) {
            if (forked == null) {
                findings.error(station.element(), "", jobsOf(jobClass) + " come here without having passed a fork.");
                return List.of();
            }
            checkJoin(station, forked);
            jobClass = forked.jobClass();
            forked = forked.outer();
        }
        Branch[] branches = topology.route(station.index(), jobClass).branches();
        if (branches.length == 0) {
            findings.unfinished(
                    station.element(),
                    jobsOf(jobClass) + " have no arc to leave by.",
                    forked == null ? wayOut(station) : null);
        }
        boolean forks = station.type() == NodeType.FORK;
        if (forks && forked != null && forked.within(station.index())) {
            findings.unfinished(station.element(), "", "a copy comes back to it without passing a join.");
            return List.of();
        }
        Forked after = forks ? new Forked(forked, station.index(), jobClass, branches.length) : forked;
        return Arrays.stream(branches)
                .map(branch -> new Edge(
                        id(new Stop(branch.to(), branch.jobClass(), after)),
                        forks ? 1.0 / branches.length : branch.probability(),
                        branch.arc()))
                .toList();
    }

    private void checkJoin(Station join, Forked forked) {
        Station fork = topology.stations().get(forked.fork());
        int first = joins.computeIfAbsent(forked, absent -> join.index());
        if (first != join.index()) {
            findings.error(
                    fork.element(),
                    "",
                    "its copies must all meet at one join, but they reach "
                            + topology.stations().get(first).name() + " and " + join.name() + ".");
        }
        if (join.quorum() > forked.arity()) {
            findings.error(
                    join.element(),
                    "quorum",
                    "its quorum is " + join.quorum() + ", but " + fork.name() + " makes only " + forked.arity()
                            + " copies.");
        }
    }

    private String jobsOf(int jobClass) {
        return model.classes().size() == 1 ? "jobs" : "jobs of class " + nameOf(jobClass);
    }

    private String nameOf(int jobClass) {
        return model.classes().get(jobClass).name();
    }
}
