package queuewright.io.jmt;

import java.util.ArrayList;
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
import java.util.stream.Stream;
import queuewright.io.jmt.xml.Argument;
import queuewright.model.Arc;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Resource;
import queuewright.model.WhenFull;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;
import queuewright.model.words.Words;

/** Reads a queue's servers, its capacity and its jobs' impatience. */
record JsimQueues(JsimFile file, JsimTimes times) {
    /** Also refuses jobs that take several of them. */
    Node withServers(Node node, JsimNode from, Collection<String> visitors) {
        if (differsFromOne(from, "classParallelism", visitors)) {
            file.lack(node.name(), "jobs that take several servers at once");
        }
        if (differsFromOne(from, "numberOfVisits", visitors)) {
            file.warn(node.name(), "`numberOfVisits` is left out; the connections decide the visits.");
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
        for (String jobClass : visitors) {
            String rule = rule(node, jobClass);
            if (retries(node, jobClass)) {
                rules.put(jobClass, WhenFull.DROP);
                continue;
            }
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

    private static String rule(JsimNode node, String jobClass) {
        return node.of("dropStrategies", jobClass)
                .map(Argument::text)
                .orElse(node.flag("drop", true) ? "drop" : "waiting queue")
                .strip();
    }

    private static boolean retries(JsimNode node, String jobClass) {
        return node.isCenter()
                && node.whole("size", -1) >= 0
                && rule(node, jobClass).equalsIgnoreCase("retrial");
    }

    /** The model with a delay for the jobs that find the center full and try again, if there are any. */
    Model withOrbit(Model model, JsimNode from, Collection<String> visitors) {
        String name = from.name();
        Map<String, Quantity> pauses = new LinkedHashMap<>();
        for (String jobClass :
                visitors.stream().filter(each -> retries(from, each)).toList()) {
            from.of("retrialDistributions", jobClass)
                    .filter(strategy -> !strategy.isIdle())
                    .flatMap(strategy -> times.ofStrategy(strategy, name))
                    .ifPresentOrElse(
                            pause -> pauses.put(jobClass, pause), () -> file.lack(name, "retrials that take no time"));
            if (from.of("Impatience", jobClass).isPresent() || file.isInRegion(from)) {
                file.lack(name, "retrials of jobs that are impatient or inside a region");
            }
        }
        if (pauses.isEmpty()) {
            return model;
        }
        String orbit = Words.fresh(
                name + " orbit", model.nodes().stream().map(Node::name).collect(Collectors.toSet()));
        file.warn(
                name,
                "a delay is added for the jobs that will try again, and each try that fails counts as a drop here.");
        List<Arc> arcs = new ArrayList<>(model.arcs());
        Arc failed = Arc.of(name, orbit).withOn(Arc.On.LOSS);
        if (pauses.size() == visitors.size()) {
            arcs.add(failed);
        } else {
            pauses.keySet().forEach(jobClass -> arcs.add(failed.withJobClass(jobClass)));
        }
        arcs.add(Arc.of(orbit, name));
        Node delay = Node.of(orbit, NodeType.DELAY).withService(ByClass.from(pauses, visitors));
        return model.withNodes(
                        Stream.concat(model.nodes().stream(), Stream.of(delay)).toList())
                .withArcs(arcs);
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
        return node.withPatience(Quantities.byClassOrNone(patience, open))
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
