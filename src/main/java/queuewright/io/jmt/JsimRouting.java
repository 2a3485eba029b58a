package queuewright.io.jmt;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import queuewright.io.jmt.xml.Argument;
import queuewright.io.jmt.xml.JmtNames;
import queuewright.model.Arc;
import queuewright.model.Routing;
import queuewright.model.expr.Names;
import queuewright.model.values.Quantity;
import queuewright.model.words.Numbers;
import queuewright.model.words.Words;

/** Reads the strategies by which a class leaves any node but a fork. */
record JsimRouting(JsimFile file) {
    /** The strategies that go by the jobs at the targets. */
    static final Set<String> COMPARING = Set.of(
            "ShortestQueueLengthRoutingStrategy",
            "PowerOfKRoutingStrategy",
            "LeastUtilizationRoutingStrategy",
            "ShortestResponseTimeRoutingStrategy",
            "FastestServiceRoutingStrategy");

    /** Class switch matrices are stored as floats. */
    private static final double SUM_TOLERANCE = 1e-5;

    /** A target, and the class that a job has there. */
    private record Way(String target, String jobClass) {}

    Exit exit(JsimNode node, String jobClass) {
        if (node.kind() == JsimNode.Kind.CLASS_SWITCH) {
            Map<Way, Double> ways = new LinkedHashMap<>();
            switches(node, jobClass)
                    .forEach((next, chance) ->
                            chances(node, next).forEach((way, share) -> ways.merge(way, chance * share, Double::sum)));
            return byChance(node, jobClass, ways);
        }
        List<String> targets = targets(node, jobClass);
        String type = node.strategy("RoutingStrategy", jobClass, "RandomStrategy");
        if (targets.size() < 2 || JsimFile.BY_CHANCE.contains(type)) {
            return byChance(node, jobClass, chances(node, jobClass));
        }
        Argument strategy = node.of("RoutingStrategy", jobClass).orElseThrow();

        return switch (type) {
            case "RoundRobinStrategy" -> new Exit(Routing.ROUND_ROBIN, null, node.arcsTo(targets));
            case "WeightedRoundRobinStrategy" -> weighted(node, strategy);
            case "ShortestQueueLengthRoutingStrategy" -> shortest(node, targets, targets.size());
            case "ShortestResponseTimeRoutingStrategy" -> byTimes(node, targets, Routing.SHORTEST_RESPONSE);
            case "FastestServiceRoutingStrategy" -> byTimes(node, targets, Routing.FASTEST_SERVICE);
            case "LeastUtilizationRoutingStrategy" -> leastUtilized(node, targets);
            case "PowerOfKRoutingStrategy" -> {
                List<Argument> parts = strategy.parts().size() == 1 ? strategy.parts() : strategy.parts(2);
                // Where all queues are compared, the memory is overwritten each time.
                if (parts.size() == 2 && parts.get(1).flag() && parts.get(0).whole() < targets.size()) {
                    file.lack(node.name(), "power of k with memory");
                }
                yield shortest(node, targets, parts.get(0).whole());
            }
            case "LoadDependentRoutingStrategy" -> loadDependent(node, jobClass, strategy);
            default -> {
                file.lack(node.name(), "routing strategy " + type);
                yield Exit.of(node.arcsTo(targets));
            }
        };
    }

    /** Closed classes skip sinks, unless they are tasks of a fork with nowhere else to go. */
    private List<String> targets(JsimNode node, String jobClass) {
        List<String> allowed = node.targets().stream()
                .filter(target -> !file.isClosed(jobClass) || file.node(target).kind() != JsimNode.Kind.SINK)
                .toList();
        return allowed.isEmpty() ? List.copyOf(node.targets()) : allowed;
    }

    private Map<String, Double> switches(JsimNode node, String jobClass) {
        Map<String, Double> row = new LinkedHashMap<>();
        node.of("matrix", jobClass)
                .ifPresent(cells ->
                        cells.byClass(file.classNames()).forEach((next, cell) -> row.put(next, cell.notNegative())));
        return normalized(node, row).isEmpty() ? Map.of(jobClass, 1.0) : normalized(node, row);
    }

    /** For a strategy that goes by chance, or has no choice. */
    private Map<Way, Double> chances(JsimNode node, String jobClass) {
        Map<Way, Double> ways = new LinkedHashMap<>();
        String type = node.strategy("RoutingStrategy", jobClass, "RandomStrategy");
        List<String> targets = targets(node, jobClass);
        if (type.equals("ClassSwitchRoutingStrategy")) {
            for (Argument entry :
                    node.of("RoutingStrategy", jobClass).orElseThrow().entries()) {
                List<Argument> parts = entry.parts(3);
                Map<String, Double> next = normalized(node, weights(parts.get(2).parts(), file.classNames()));
                double chance = node.targets().size() == 1 ? 1 : parts.get(1).notNegative();
                (next.isEmpty() ? Map.of(jobClass, 1.0) : next)
                        .forEach((each, share) ->
                                ways.merge(new Way(target(parts.get(0)), each), chance * share, Double::sum));
            }
        } else if (type.equals("EmpiricalStrategy") && targets.size() > 1) {
            weights(node.of("RoutingStrategy", jobClass).orElseThrow().entries(), file.nodeNames())
                    .forEach((target, chance) -> ways.put(new Way(target, jobClass), chance));
            if (ways.keySet()
                    .retainAll(targets.stream()
                            .map(target -> new Way(target, jobClass))
                            .collect(Collectors.toSet()))) {
                file.warn(
                        node.name(),
                        "probabilities that lead a closed class to a sink, or to a node that is not connected, are left out.");
            }
        } else if (!type.equals("DisabledRoutingStrategy")) {
            targets.forEach(target -> ways.put(new Way(target, jobClass), 1.0 / targets.size()));
        }
        return normalized(node, ways);
    }

    private String target(Argument name) {
        return file.nodeNames().find(name.text(), name.xml());
    }

    /** Of entries that each hold a name and a number. */
    private static Map<String, Double> weights(List<Argument> entries, JmtNames names) {
        Map<String, Double> weights = new LinkedHashMap<>();
        for (Argument entry : entries) {
            List<Argument> parts = entry.parts(2);
            if (parts.get(1).notNegative() > 0) {
                weights.merge(
                        names.find(parts.get(0).text(), entry.xml()),
                        parts.get(1).number(),
                        Double::sum);
            }
        }
        return weights;
    }

    /** Without the zeros, and with a sum of 1 if anything is left. */
    <T> Map<T, Double> normalized(JsimNode node, Map<T, Double> chances) {
        double sum = chances.values().stream().mapToDouble(chance -> chance).sum();
        if (sum > 0 && Math.abs(sum - 1) > SUM_TOLERANCE) {
            file.warn(
                    node.name(), "probabilities that add up to " + Numbers.brief(sum) + " are scaled to add up to 1.");
        }
        Map<T, Double> scaled = new LinkedHashMap<>();
        chances.forEach((key, chance) -> {
            if (chance > 0) {
                scaled.put(key, chance / sum);
            }
        });
        return scaled;
    }

    /** Equal shares are left unsaid, unless the user gave them, as a what-if may vary those. */
    private Exit byChance(JsimNode node, String jobClass, Map<Way, Double> ways) {
        boolean unsaid = ways.size() == 1
                || (node.kind() != JsimNode.Kind.CLASS_SWITCH
                        && node.strategy("RoutingStrategy", jobClass, "RandomStrategy")
                                .equals("RandomStrategy"));
        return Exit.of(ways.entrySet().stream()
                .map(way -> Arc.of(node.name(), way.getKey().target())
                        .withBecomes(
                                way.getKey().jobClass().equals(jobClass)
                                        ? null
                                        : way.getKey().jobClass())
                        .withProbability(unsaid ? null : Quantities.of(way.getValue())))
                .toList());
    }

    /** Each turn has an arc. */
    private Exit weighted(JsimNode node, Argument strategy) {
        Map<String, Double> written = weights(strategy.entries(), file.nodeNames());
        Map<String, Integer> weights = new LinkedHashMap<>();
        node.targets()
                .forEach(target ->
                        weights.put(target, written.getOrDefault(target, 0.0).intValue()));
        Optional<List<String>> turns = WeightedRoundRobin.of(weights);
        if (turns.isEmpty()) {
            file.lack(
                    node.name(), "weighted round robin of more than " + Words.counted(WeightedRoundRobin.MOST, "turn"));
        }
        return new Exit(Routing.ROUND_ROBIN, null, node.arcsTo(turns.orElse(List.of())));
    }

    private Exit byTimes(JsimNode node, List<String> targets, Routing rule) {
        if (!targets.stream().map(file::node).allMatch(JsimNode::isCenter)) {
            file.lack(node.name(), "routing by times among nodes that are not all queues or delays");
        }
        return new Exit(rule, null, node.arcsTo(targets));
    }

    private Exit shortest(JsimNode node, List<String> targets, int compared) {
        List<String> centers =
                targets.stream().filter(target -> file.node(target).isCenter()).toList();
        if (centers.size() == targets.size()) {
            return new Exit(
                    Routing.SHORTEST_QUEUE,
                    compared < targets.size() ? Quantity.of(compared) : null,
                    node.arcsTo(targets));
        }
        if (compared < targets.size() && !centers.isEmpty()) {
            file.lack(node.name(), "shortest of k queues among nodes that are not all queues or delays");
        }
        // A target that holds no jobs is always empty, so only empty centers can tie with it.
        return amongFree(node, targets, center -> 1);
    }

    /** JMT's utilization is that of the instant, and in whole numbers: a queue's is 0 until all of its servers are busy. */
    private Exit leastUtilized(JsimNode node, List<String> targets) {
        for (String name : targets) {
            JsimNode target = file.node(name);
            if (target.isCenter()
                    && target.servesSeveral()
                    && (target.isUnlimited() || target.hasSection("PSServer"))) {
                file.lack(node.name(), "routing by least utilization to delays, or to several servers that are shared");
            }
        }
        return amongFree(node, targets, center -> center.whole("maxJobs", 1));
    }

    /** Equal shares among the targets with fewer jobs than {@code room}, or among all if there is none. */
    private Exit amongFree(JsimNode node, List<String> targets, ToIntFunction<JsimNode> room) {
        Map<String, String> free = new LinkedHashMap<>();
        for (String target : targets) {
            if (file.node(target).isCenter()) {
                // The job that leaves still counts at its node.
                int full = room.applyAsInt(file.node(target)) + (target.equals(node.name()) ? 1 : 0);
                String places = full + " - n(" + Names.quoted(target) + ")";
                free.put(target, "max(0, " + (full == 1 ? places : "min(1, " + places + ")") + ")");
            }
        }
        int others = targets.size() - free.size();
        String count = (others > 0 ? others + " + " : "") + String.join(" + ", free.values());
        String none = "max(0, 1 - (" + count + "))";
        return Exit.of(node.arcsTo(targets).stream()
                .map(arc -> !free.containsKey(arc.to())
                        ? arc
                        : arc.withProbability(new Quantity(
                                others > 0
                                        ? free.get(arc.to()) + " / (" + count + ")"
                                        : free.get(arc.to()) + " / max(1, " + count + ") + " + none + " / "
                                                + targets.size())))
                .toList());
    }

    /** Ranges go by the jobs of the leaving one's class at the node, itself included, which is alone at a node that holds none. */
    private Exit loadDependent(JsimNode node, String jobClass, Argument strategy) {
        NavigableMap<Long, Map<String, Double>> ranges = new TreeMap<>();
        for (Argument range : strategy.entries()) {
            List<Argument> parts = range.parts(2);
            long from = parts.get(0).whole();
            ranges.put(Math.max(0, from), normalized(node, weights(parts.get(1).parts(), file.nodeNames())));
        }
        if (ranges.isEmpty()) {
            throw strategy.xml().malformed("A load-dependent strategy has no ranges.");
        }
        Map<String, Double> alone = Objects.requireNonNull(
                        Objects.requireNonNullElse(ranges.floorEntry(1L), ranges.firstEntry()))
                .getValue();
        ranges.headMap(1L, true).clear();
        ranges.put(0L, alone);
        if (!node.isCenter() || ranges.size() == 1) {
            Map<Way, Double> ways = new LinkedHashMap<>();
            alone.forEach((target, chance) -> ways.put(new Way(target, jobClass), chance));
            if (ranges.size() > 1) {
                file.warn(
                        node.name(),
                        "it never holds more than one job, so its load-dependent routing is that for one job.");
            }
            return byChance(node, jobClass, ways);
        }
        String jobs = file.classNames().size() == 1
                ? "n"
                : "n(" + Names.quoted(node.name()) + ", " + Names.quoted(jobClass) + ")";
        List<String> used = ranges.values().stream()
                .flatMap(chances -> chances.keySet().stream())
                .distinct()
                .toList();
        return Exit.of(node.arcsTo(used).stream()
                .map(arc -> {
                    NavigableMap<Long, String> steps = new TreeMap<>();
                    ranges.forEach((from, chances) -> steps.put(
                            from,
                            Quantities.of(chances.getOrDefault(arc.to(), 0.0)).text()));
                    return arc.withProbability(Quantities.stepwise(steps, jobs));
                })
                .toList());
    }
}
