package queuewright.network.compile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.model.Model;
import queuewright.model.NodeType;
import queuewright.model.expr.Formula;
import queuewright.model.words.Numbers;
import queuewright.network.Arrivals;
import queuewright.network.Chain;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.Inflow;
import queuewright.network.Topology;
import queuewright.network.Visits;
import queuewright.numerics.Vectors;

/** Groups the classes into chains, checks that each chain's jobs keep moving, and finds their visits. */
final class ChainCompiler {
    private final Model model;
    private final Topology topology;
    private final ProblemLog findings;
    private final List<CompiledClass> classes;
    private final @Nullable DemandRoute demands;
    private final Visits visits;
    private final List<Chain> chains = new ArrayList<>();

    /** {@code demands} is null for a routed model. */
    ChainCompiler(
            Model model,
            Topology topology,
            ProblemLog findings,
            List<CompiledClass> classes,
            @Nullable DemandRoute demands) {
        this.model = model;
        this.topology = topology;
        this.findings = findings;
        this.classes = classes;
        this.demands = demands;
        this.visits = Visits.none(
                topology.nodes().size(), classes.size(), model.arcs().size());
        linkedClasses().forEach(this::compile);
    }

    List<Chain> chains() {
        return chains;
    }

    Visits visits() {
        return visits;
    }

    private List<BitSet> linkedClasses() {
        List<BitSet> groups = new ArrayList<>();
        BitSet grouped = new BitSet();
        for (CompiledClass starter : classes) {
            if (starter.start() >= 0) {
                FlowGraph graph = new FlowGraph(model, topology, new ProblemLog(model), starter.arrivals() != null);
                graph.explore(starter.start(), starter.index());
                starter.further().forEach(inflow -> graph.explore(inflow.source(), starter.index()));
                BitSet group = new BitSet();
                Stream.concat(graph.stops().stream(), graph.lossStops().stream())
                        .forEach(stop -> group.set(stop.jobClass()));
                if (group.intersects(grouped)) {
                    List<BitSet> linked =
                            groups.stream().filter(group::intersects).toList();
                    groups.removeAll(linked);
                    linked.forEach(group::or);
                }
                grouped.or(group);
                groups.add(group);
            }
        }
        groups.sort(Comparator.comparingInt(group -> group.nextSetBit(0)));
        return groups;
    }

    private void compile(BitSet group) {
        List<CompiledClass> starters = group.stream()
                .mapToObj(classes::get)
                .filter(each -> each.start() >= 0)
                .toList();
        CompiledClass first = starters.get(0);
        boolean open = first.arrivals() != null;
        int reference = open ? -1 : first.start();
        Chain chain = new Chain(
                chains.size(),
                classes.get(group.nextSetBit(0)).name(),
                group.stream().toArray(),
                Vectors.sum(starters, CompiledClass::population),
                starters.stream()
                        .flatMap(each -> each.inflows().stream())
                        .mapToDouble(this::emptyArrivalRate)
                        .sum(),
                reference,
                open || demands == null ? 1 : demands.visits(reference, first.index()),
                !open && topology.nodes().get(reference).isDelay());
        chains.add(chain);

        ProblemLog faults = new ProblemLog(model);
        FlowGraph graph = new FlowGraph(model, topology, faults, open);
        Map<Integer, Double> starts = new LinkedHashMap<>();
        for (CompiledClass starter : starters) {
            graph.explore(starter.start(), starter.index());
            for (Inflow inflow : starter.inflows()) {
                starts.merge(graph.explore(inflow.source(), starter.index()), emptyArrivalRate(inflow), Double::sum);
            }
            if ((starter.arrivals() != null) != open) {
                faults.error(
                        starter.element(),
                        "",
                        "class switching links it to " + first.name() + ", but one is open and the other closed.");
            }
        }
        for (FlowGraph.Stop stop : graph.stops()) {
            visits.reached()[stop.node()][stop.jobClass()] = true;
            visits.forked()[stop.node()][stop.jobClass()] |= stop.forked() != null;
            (stop.isSide() ? visits.side() : visits.awaited())[stop.node()][stop.jobClass()] = true;
        }
        graph.lossStops().forEach(stop -> visits.reached()[stop.node()][stop.jobClass()] = true);
        topology.timeouts().stream()
                .filter(timeout -> timeout.leavesOrphans() && timeout.covers(reference))
                .forEach(timeout -> faults.error(
                        timeout.element(),
                        "covers",
                        "its orphans would count as cycles of " + chain.name()
                                + ", because it covers that class's reference."));
        if (!faults.preventSolving()) {
            checkTasks(graph, faults);
            starters.forEach(starter -> checkPlaced(starter, faults));
            if (open) {
                checkOpen(chain, graph, faults);
            } else {
                checkClosed(chain, graph, faults);
            }
        }
        findings.addAll(faults);
        if (!faults.preventSolving()) {
            findVisits(chain, graph, starts);
        }
    }

    private double emptyArrivalRate(Inflow inflow) {
        Arrivals arrivals = inflow.arrivals();
        double rate = arrivals.rate()
                .at(
                        0,
                        Formula.emptyNetwork(
                                topology.nodes().size(), model.classes().size()));
        if (!arrivals.rate().isConstant() && !(rate >= 0 && Double.isFinite(rate))) {
            findings.error(
                    inflow.element(),
                    "arrivalRate",
                    "its arrival rate is " + Numbers.brief(rate) + " in the empty network, with n = 0.");
        }
        return rate * arrivals.batch().mean() / arrivals.gap().mean();
    }

    private static void checkTasks(FlowGraph graph, ProblemLog faults) {
        int stuck = graph.stuckTask();
        if (stuck >= 0) {
            faults.unfinished(
                    graph.nodeOf(stuck).element(),
                    "",
                    "the tasks of a side branch that come here can never reach a sink.");
        }
    }

    private void checkPlaced(CompiledClass jobClass, ProblemLog faults) {
        int r = jobClass.index();
        for (int k : jobClass.placed().keySet()) {
            CompiledNode node = topology.nodes().get(k);
            if (!node.isCenter() || !visits.reached()[k][r] || visits.forked()[k][r]) {
                faults.error(
                        jobClass.element(),
                        "start",
                        "its jobs can start only at centers that they visit outside forks, and " + node.name()
                                + " is none.");
            }
        }
    }

    private void checkOpen(Chain chain, FlowGraph graph, ProblemLog faults) {
        int stuck = graph.stuckBefore(stop -> graph.nodeOf(stop).type() == NodeType.SINK);
        if (stuck >= 0) {
            faults.unfinished(
                    graph.nodeOf(stuck).element(),
                    "jobs of the open class " + chain.name() + " that come here can never reach a sink.",
                    graph.wayOut(graph.nodeOf(stuck)));
        }
    }

    private void checkClosed(Chain chain, FlowGraph graph, ProblemLog faults) {
        CompiledNode reference = topology.nodes().get(chain.reference());
        for (int stop = 0; stop < graph.stops().size(); stop++) {
            if (graph.nodeOf(stop).type() == NodeType.SINK
                    && !graph.stops().get(stop).isSide()) {
                faults.error(
                        graph.nodeOf(stop).element(),
                        "",
                        "jobs of the closed class " + chain.name()
                                + " come here and would be lost. Lead them back, or make the class open.");
                return;
            }
        }
        int stuck = graph.stuckBefore(stop -> graph.nodeOf(stop).index() == reference.index());
        int recurrent = graph.recurrent();
        if (stuck >= 0) {
            faults.unfinished(
                    graph.nodeOf(stuck).element(),
                    "jobs of class " + chain.name() + " that come here never get back to " + reference.name()
                            + ", where their cycle is counted.",
                    graph.wayOut(graph.nodeOf(stuck)));
        } else if (graph.stuckBefore(stop -> stop == recurrent) >= 0) {
            faults.error(
                    chain.element(),
                    "",
                    "its jobs end up in one of several separate loops, so its long-run behaviour depends on chance.");
        }
    }

    /** The visits of the jobs, then of the tasks that those spawn, and so on: no task returns to a fork that it came from. */
    private static double[] withTasks(FlowGraph graph, double[] inflow, int end) {
        double[] visits = graph.trafficEquations(end).solve(inflow);
        double[] spawned = new double[inflow.length];
        for (int stop = 0; stop < visits.length; stop++) {
            for (FlowGraph.Edge spawn : graph.spawns(stop)) {
                spawned[spawn.to()] += visits[stop] * spawn.probability();
            }
        }
        if (Arrays.stream(spawned).anyMatch(tasks -> tasks > 0)) {
            double[] more = withTasks(graph, spawned, end);
            Arrays.setAll(visits, stop -> visits[stop] + more[stop]);
        }
        return visits;
    }

    private void findVisits(Chain chain, FlowGraph graph, Map<Integer, Double> starts) {
        double[] inflow = new double[graph.stops().size()];
        int end = chain.isOpen() ? -1 : graph.recurrent();
        if (chain.isOpen()) {
            starts.forEach((stop, rate) ->
                    inflow[stop] = chain.arrivalRate() > 0 ? rate / chain.arrivalRate() : 1.0 / starts.size());
        } else {
            inflow[end] = 1;
        }
        double[] solved = withTasks(graph, inflow, end);
        double cycles = chain.isOpen()
                ? 1
                : IntStream.range(0, solved.length)
                                .filter(stop -> graph.nodeOf(stop).index() == chain.reference())
                                .mapToDouble(stop ->
                                        solved[stop] * graph.stops().get(stop).copies())
                                .sum()
                        / chain.referenceVisits();
        double work = 0;
        for (int id = 0; id < solved.length; id++) {
            FlowGraph.Stop stop = graph.stops().get(id);
            CompiledNode node = graph.nodeOf(id);
            double count = demands != null && node.isCenter()
                    ? demands.visits(stop.node(), stop.jobClass())
                    : solved[id] * stop.copies() / cycles;
            visits.byNode()[stop.node()][stop.jobClass()] += count;
            work += stop.isSide() ? 0 : count * node.time(stop.jobClass()).mean();
            for (FlowGraph.Edge edge : Stream.concat(graph.edges(id).stream(), graph.spawns(id).stream())
                    .toList()) {
                if (edge.arc() >= 0) {
                    visits.byArc()[edge.arc()][chain.index()] += solved[id]
                            * edge.probability()
                            * graph.stops().get(edge.to()).copies()
                            / cycles;
                }
            }
            if (stop.node() == chain.reference() && stop.forked() != null) {
                findings.error(
                        chain.element(),
                        "reference",
                        "its reference, " + node.name()
                                + (stop.isSide()
                                        ? ", is visited by the tasks of a side branch; make the fork its reference."
                                        : ", lies between a fork and its join."));
            }
        }
        if (!chain.isOpen() && work == 0) {
            findings.error(
                    chain.element(),
                    "",
                    "every time on its route is zero, so its jobs would circle for ever in no time.");
        }
    }
}
