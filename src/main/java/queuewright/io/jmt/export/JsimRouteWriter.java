package queuewright.io.jmt.export;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import queuewright.io.jmt.JsimJoins;
import queuewright.io.jmt.WeightedRoundRobin;
import queuewright.io.jmt.xml.Remarks;
import queuewright.io.jmt.xml.Tag;
import queuewright.model.NodeType;
import queuewright.model.Routing;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.network.Route;
import queuewright.network.RouteBranch;
import queuewright.network.Split;
import queuewright.network.values.Count;
import queuewright.network.values.Guard;

/** Writes the sections by which jobs leave a node. */
record JsimRouteWriter(Network network, JsimLinks links, Remarks remarks) {
    private static final String ROUTING = JsimWriter.STRATEGIES + "RoutingStrategies.";
    private static final String FORKS = JsimWriter.STRATEGIES + "ForkStrategies.";
    private static final String ENTRY = JsimWriter.RANDOM + "EmpiricalEntry";

    /** {@code station} is null for an added node, which has one way out. */
    void router(Tag node, @Nullable CompiledNode station) {
        Tag strategies = node.section("Router").array(JsimWriter.STRATEGIES + "RoutingStrategy", "RoutingStrategy");
        List<Integer> departingClasses = station == null ? List.of() : links.departingClasses(station);
        for (CompiledClass jobClass : network.classes()) {
            if (station != null
                    && departingClasses.contains(jobClass.index())
                    && links.targetsOf(station).size() > 1) {
                strategy(strategies.of(jobClass), station, jobClass.index());
            } else {
                strategies.of(jobClass).argument(ROUTING + "RandomStrategy", "Random");
            }
        }
    }

    private void strategy(Tag strategies, CompiledNode station, int r) {
        Route route = network.route(station.index(), r);
        List<String> order = Arrays.stream(route.branches())
                .map(branch -> links.target(station, r, branch))
                .toList();
        if (route.routing() == Routing.PROBABILITY || Set.copyOf(order).size() == 1) {
            Tag entries = strategies
                    .argument(ROUTING + "EmpiricalStrategy", "Probabilities")
                    .array(ENTRY, "EmpiricalEntryArray");
            for (String target : links.targetsOf(station)) {
                double chance = IntStream.range(0, order.size())
                        .filter(i -> order.get(i).equals(target))
                        .mapToDouble(i -> route.branches()[i].probability())
                        .sum();
                entries.argument(ENTRY, "EmpiricalEntry")
                        .value("stationName", target)
                        .value("probability", chance);
            }
            return;
        }
        Set<String> open = new HashSet<>(links.targetsOf(station));
        if (!network.isOpen(r)) {
            network.nodes().stream()
                    .filter(each -> each.type() == NodeType.SINK)
                    .forEach(sink -> open.remove(links.name(sink.index())));
        }
        boolean switches = Arrays.stream(route.branches()).anyMatch(branch -> branch.jobClass() != r);
        if (!open.equals(Set.copyOf(order))) {
            remarks.refuse(
                    station.name(),
                    "JMT's routing rules choose among all of a node's connections, and its classes use different ones.");
        } else if (route.routing() == Routing.ROUND_ROBIN && order.size() == open.size()) {
            strategies.argument(ROUTING + "RoundRobinStrategy", "Round Robin");
        } else if (route.routing() == Routing.ROUND_ROBIN && !switches && isWeighted(order, links.targetsOf(station))) {
            Tag weights = strategies
                    .argument(ROUTING + "WeightedRoundRobinStrategy", "Weighted Round Robin")
                    .array(ROUTING + "WeightEntry", "WeightEntryArray");
            links.targetsOf(station)
                    .forEach(target -> weights.argument(ROUTING + "WeightEntry", "WeightEntry")
                            .value("stationName", target)
                            .value("weight", Collections.frequency(order, target)));
        } else if (route.routing() == Routing.ROUND_ROBIN && !switches) {
            remarks.refuse(
                    station.name(),
                    "JMT's weighted round robin interleaves the turns in another order than these arcs have.");
        } else if (switches || order.size() > open.size()) {
            remarks.refuse(
                    station.name(), "JMT cannot apply its routing rule to arcs that switch class or repeat a target.");
        } else if (route.routing() == Routing.SHORTEST_RESPONSE) {
            strategies.argument(ROUTING + "ShortestResponseTimeRoutingStrategy", "Shortest Response Time");
        } else if (route.routing() == Routing.FASTEST_SERVICE) {
            strategies.argument(ROUTING + "FastestServiceRoutingStrategy", "Fastest Service");
        } else if (route.choices() == null) {
            strategies.argument(ROUTING + "ShortestQueueLengthRoutingStrategy", "Join the Shortest Queue (JSQ)");
        } else {
            strategies
                    .argument(ROUTING + "PowerOfKRoutingStrategy", "Power of k")
                    .value("k", route.choices().most())
                    .value("withMemory", false);
        }
    }

    /** Whether JMT takes these turns, from some turn on, if each target's weight is its number of them. */
    private static boolean isWeighted(List<String> order, Set<String> targets) {
        Map<String, Integer> weights = new LinkedHashMap<>();
        targets.forEach(target -> weights.put(target, Collections.frequency(order, target)));
        return WeightedRoundRobin.of(weights)
                .filter(turns -> IntStream.range(0, turns.size())
                        .anyMatch(shift -> IntStream.range(0, order.size())
                                .allMatch(i -> order.get(i).equals(turns.get((i + shift) % turns.size())))))
                .isPresent();
    }

    void classSwitch(Tag node, JsimLinks.Switch added) {
        Tag matrix = node.section("ClassSwitch").array("java.lang.Object", "matrix");
        for (CompiledClass old : network.classes()) {
            Map<Integer, Double> weights = added.weights().getOrDefault(old.index(), Map.of(old.index(), 1.0));
            double sum = weights.values().stream().mapToDouble(weight -> weight).sum();
            Tag row = matrix.of(old).array("java.lang.Float", "row");
            for (CompiledClass next : network.classes()) {
                row.of(next)
                        .argument("java.lang.Float", "cell")
                        .add("value")
                        .withText(weights.getOrDefault(next.index(), 0.0) / sum);
            }
        }
    }

    void join(Tag node, CompiledNode join) {
        Tag strategies = node.section("Join").array(JsimWriter.STRATEGIES + "JoinStrategy", "JoinStrategy");
        Guard guard = join.guard();
        if (guard != null) {
            network.classes().forEach(jobClass -> guard(strategies.of(jobClass), guard));
            return;
        }
        boolean all = join.quorum() == 0;
        network.classes()
                .forEach(jobClass -> strategies
                        .of(jobClass)
                        .argument(
                                JsimWriter.STRATEGIES + "JoinStrategies." + (all ? "NormalJoin" : "PartialJoin"),
                                all ? "Standard Join" : "Quorum")
                        .value("numRequired", all ? -1 : join.quorum()));
    }

    private void guard(Tag strategies, Guard guard) {
        Tag strategy = strategies.argument(JsimWriter.STRATEGIES + "JoinStrategies.GuardJoin", "Guard");
        Tag classes = strategy.array("java.lang.String", "Classes");
        Tag numbers = strategy.array("java.lang.String", "Numbers");
        for (CompiledClass each : network.classes()) {
            classes.value("class", each.name());
            numbers.value("required", Integer.toString(guard.needed()[each.index()]));
        }
    }

    /** {@code limit} is the most jobs inside it, or −1. */
    void fork(Tag node, CompiledNode fork, int limit) {
        List<Integer> departingClasses = links.departingClasses(fork);
        List<Route> routes = departingClasses.stream()
                .map(r -> network.route(fork.index(), r))
                .toList();
        List<Count> tasks = routes.stream()
                .flatMap(route -> Arrays.stream(route.branches()))
                .map(RouteBranch::tasks)
                .toList();
        boolean simple = routes.stream().allMatch(route -> route.choices() == null && usesAll(fork, route))
                && tasks.stream()
                        .allMatch(count ->
                                count.isFixed() && count.most() == tasks.get(0).most());
        Tag strategies = node.section("Fork")
                .value("jobsPerLink", simple && !tasks.isEmpty() ? tasks.get(0).most() : 1)
                .value("block", limit)
                .value("isSimplifiedFork", simple)
                .array(JsimWriter.STRATEGIES + "ForkStrategy", "ForkStrategy");
        for (CompiledClass jobClass : network.classes()) {
            int r = jobClass.index();
            Route route = network.route(fork.index(), r);
            Map<String, RouteBranch> branches = new HashMap<>();
            if (departingClasses.contains(r)) {
                Arrays.stream(route.branches()).forEach(branch -> branches.put(links.target(fork, r, branch), branch));
                checkFork(fork, r, branches.size());
            }
            if (departingClasses.contains(r) && route.choices() != null) {
                subset(strategies.of(jobClass), fork, route.choices());
            } else {
                paths(strategies.of(jobClass), fork, branches);
            }
        }
    }

    private boolean usesAll(CompiledNode fork, Route route) {
        return route.branches().length == links.targetsOf(fork).size()
                && Arrays.stream(route.branches()).allMatch(branch -> branch.probability() == 1);
    }

    private void checkFork(CompiledNode fork, int r, int targets) {
        Route route = network.route(fork.index(), r);
        if (targets < route.branches().length) {
            remarks.refuse(
                    fork.name(), "JMT's forks have one connection to each target. Give one arc several `tasks`.");
        }
        if (route.choices() != null
                && !(usesAll(fork, route)
                        && Arrays.stream(route.branches())
                                .allMatch(branch -> branch.tasks().mean() == 1
                                        && branch.tasks().isFixed()))) {
            remarks.refuse(
                    fork.name(),
                    "JMT's random subset sends exactly one task down each of the connections that it draws from all.");
        }
        if (!network.reaches(fork.index(), r)) {
            return;
        }
        Split split = network.split(fork.index(), r);
        if (!Arrays.stream(split.roles()).allMatch(Split.Role.JOINED::equals)) {
            remarks.refuse(fork.name(), "JMT has no side branches; its forks wait for every task.");
        }
        if (JsimJoins.fewestTasks(route, branch -> true) == 0) {
            remarks.refuse(fork.name(), "JMT drops a job that gets no task.");
        }
    }

    private void subset(Tag strategies, CompiledNode fork, Count choices) {
        Tag entries = strategies.argument(FORKS + "CombFork", "Random Subset").array(ENTRY, "EmpiricalEntry");
        for (int size = Math.min(1, choices.values()[0]);
                size <= links.targetsOf(fork).size();
                size++) {
            int index = Arrays.binarySearch(choices.values(), size);
            entries.argument(ENTRY, "outUnitProbability")
                    .value("Number of Branches", Integer.toString(size))
                    .value("probability", index < 0 ? 0 : choices.chances()[index]);
        }
    }

    /** A class that never comes gets one task on each connection. */
    private void paths(Tag strategies, CompiledNode fork, Map<String, RouteBranch> branches) {
        Tag paths = strategies
                .argument(FORKS + "ProbabilitiesFork", "Branch Probabilities")
                .array(FORKS + "OutPath", "EmpiricalEntryArray");
        for (String target : links.targetsOf(fork)) {
            RouteBranch branch = branches.get(target);
            Count tasks = branch == null ? Count.ONE : branch.tasks();
            Tag path = paths.argument(FORKS + "OutPath", "OutPathEntry");
            path.argument(ENTRY, "outUnitProbability")
                    .value("stationName", target)
                    .value("probability", branch != null ? branch.probability() : branches.isEmpty() ? 1.0 : 0.0);
            Tag counts = path.array(ENTRY, "JobsPerLinkDis");
            for (int i = 0; i < tasks.values().length; i++) {
                counts.argument(ENTRY, "EmpiricalEntry")
                        .value("numbers", Integer.toString(tasks.values()[i]))
                        .value("probability", tasks.chances()[i]);
            }
        }
    }
}
