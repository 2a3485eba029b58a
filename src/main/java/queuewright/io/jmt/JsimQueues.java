package queuewright.io.jmt;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import queuewright.io.jmt.xml.Argument;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Resource;
import queuewright.model.WhenFull;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;

/** Reads a queue's servers, its capacity and its jobs' impatience. */
record JsimQueues(JsimFile file, JsimTimes times) {
    /** Also refuses the newer server features, unless they are idle. */
    Node withServers(Node node, JsimNode from, Collection<String> visitors) {
        if (differsFromOne(from, "classParallelism", visitors)) {
            file.lack(node.name(), "jobs that take several servers at once");
        }
        if (differsFromOne(from, "numberOfVisits", visitors)) {
            file.warn(node.name(), "`numberOfVisits` is left out; the connections decide the visits.");
        }
        List<String> classes = file.classNames().all();
        List<Argument> serves = from.parameter("serverCompatibilities").stream()
                .flatMap(types -> types.parts().stream())
                .flatMap(type -> type.parts().stream())
                .toList();
        if (from.parameter("serverNames")
                        .filter(names -> names.parts().size() > 1)
                        .isPresent()
                || IntStream.range(0, Math.min(serves.size(), classes.size()))
                        .anyMatch(r -> visitors.contains(classes.get(r))
                                && !serves.get(r).flag())) {
            file.lack(node.name(), "types of server within one queue");
        }
        int servers = from.whole("maxJobs", 1);
        return node.withServers(servers == 1 ? null : Quantity.of(servers));
    }

    private static boolean differsFromOne(JsimNode node, String key, Collection<String> visitors) {
        return visitors.stream()
                .flatMap(jobClass -> node.of(key, jobClass).stream())
                .anyMatch(value -> value.number() != 1);
    }

    /** The rule of each class, if the node's size is limited. */
    Map<String, WhenFull> rules(JsimNode node, Collection<String> visitors) {
        Map<String, WhenFull> rules = new LinkedHashMap<>();
        int size = node.whole("size", -1);
        if (size < 0) {
            return rules;
        }
        String old = node.flag("drop", true) ? "drop" : "waiting queue";
        for (String jobClass : visitors) {
            String rule = node.of("dropStrategies", jobClass)
                    .map(Argument::text)
                    .orElse(old)
                    .strip();
            rules.put(
                    jobClass,
                    switch (rule.toLowerCase(Locale.ROOT)) {
                        case "drop" -> dropOrWait(node.name(), jobClass, file.canExceed(visitors, size));
                        case "bas blocking" -> holdOrWait(node);
                        case "waiting queue" -> WhenFull.WAIT;
                        default -> {
                            file.lack(node.name(), "rule `" + rule + "` for a full queue");
                            yield WhenFull.WAIT;
                        }
                    });
        }
        return rules;
    }

    /** A job from outside a region has left its sender for the region's line before it meets the full queue. */
    private WhenFull holdOrWait(JsimNode node) {
        Set<Boolean> fromOutside = file.sendersTo(node).stream()
                .map(sender -> file.crossesRegion(sender, node))
                .collect(Collectors.toSet());
        if (fromOutside.size() > 1) {
            file.lack(node.name(), "blocking that holds only the senders inside a region");
        }
        return fromOutside.contains(true) ? WhenFull.WAIT : WhenFull.HOLD;
    }

    /** Whether jobs can come to wait for room at the node under this rule. */
    boolean fills(JsimNode node, Collection<String> visitors, WhenFull rule) {
        return rules(node, visitors).containsValue(rule) && file.canExceed(visitors, node.whole("size", -1));
    }

    WhenFull dropOrWait(String place, String jobClass, boolean canFill) {
        if (!file.isClosed(jobClass)) {
            return WhenFull.DROP;
        }
        if (canFill) {
            file.lack(place, "dropping of closed jobs, by which JMT's population dwindles");
        }
        return WhenFull.WAIT;
    }

    Node withCapacity(Node node, JsimNode from, Collection<String> visitors) {
        int size = from.whole("size", -1);
        if (size < 0) {
            return node;
        }
        Map<String, WhenFull> rules = rules(from, visitors);
        if (fills(from, visitors, WhenFull.HOLD) || fills(from, visitors, WhenFull.WAIT)) {
            file.warn(node.name(), "its results leave out the jobs that wait to enter it, which JMT counts there.");
        }
        Node limited = node.withCapacity(Quantity.of(size));
        return Quantities.common(rules.values())
                .map(limited::withWhenFull)
                .orElseGet(() -> limited.withWhenFullByClass(rules));
    }

    /** Limited processor sharing is a resource that covers the queue alone. */
    Optional<Resource> sharingLimit(Node node, JsimNode from) {
        int most = from.whole("maxRunning", -1);
        int size = from.whole("size", -1);
        if (most <= 0 || !node.discipline().shares() || (size >= 0 && most >= size)) {
            return Optional.empty();
        }
        if (size >= 0) {
            file.lack(node.name(), "limit on the jobs that share a server together with a capacity");
        }
        if (node.speed() != null) {
            file.lack(node.name(), "limit on the jobs that share a server together with a load-dependent time");
        }
        file.warn(
                node.name(),
                "the limit on the jobs that share the server is a resource, and jobs that wait for it count there.");
        return Optional.of(Resource.of(node.name() + " sharers", Quantity.of(most), List.of(node.name())));
    }

    Node withImpatience(Node node, JsimNode from, Collection<String> visitors) {
        Map<String, Quantity> patience = new LinkedHashMap<>();
        Map<String, Quantity> balking = new LinkedHashMap<>();
        for (String jobClass : visitors) {
            from.of("Impatience", jobClass).ifPresent(strategy -> {
                if (file.isClosed(jobClass)) {
                    file.lack(node.name(), "impatience of closed classes");
                } else if (strategy.type().equals("Reneging")) {
                    patience.put(jobClass, times.ofPair(strategy, node.name()));
                } else if (strategy.type().equals("Balking")) {
                    balking.put(jobClass, balking(strategy, from, visitors));
                } else {
                    file.lack(node.name(), "impatience strategy " + strategy.type());
                }
            });
        }
        if ((node.discipline().shares() || node.type() == NodeType.DELAY)
                && !(patience.isEmpty() && balking.isEmpty())) {
            file.lack(node.name(), "impatience of jobs that are in service");
            return node;
        }
        List<String> open =
                visitors.stream().filter(jobClass -> !file.isClosed(jobClass)).toList();
        if (!patience.isEmpty()
                && (patience.size() < open.size()
                        || Quantities.common(patience.values()).isEmpty())) {
            file.lack(node.name(), "patience that differs by class");
        }
        return node.withPatience(
                        Quantities.common(patience.values()).map(ByClass::all).orElse(null))
                .withBalking(Quantities.byClassOrNone(balking, open));
    }

    /** JMT's ranges count the jobs that wait, and n those in service too. */
    private Quantity balking(Argument strategy, JsimNode node, Collection<String> visitors) {
        List<Argument> parts = strategy.parts(2);
        if (parts.get(1).flag() && file.differInPriority(visitors)) {
            file.lack(node.name(), "balking that counts only the jobs of equal or higher priority");
        }
        NavigableMap<Long, String> steps = new TreeMap<>();
        JsimLoads.ranges(parts.get(0))
                .forEach((from, range) -> steps.put(
                        from + node.whole("maxJobs", 1),
                        Quantities.of(range.get(3).number()).text()));
        return Quantities.stepwise(steps, "n");
    }
}
