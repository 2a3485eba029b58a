package queuewright.io.jmt;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import queuewright.io.jmt.xml.Xml;
import queuewright.model.Resource;
import queuewright.model.WaitingOrder;
import queuewright.model.WhenFull;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;
import queuewright.numerics.Walk;

/** A finite capacity region. Each kind of limit in it becomes a resource. */
final class JsimRegion {
    private final JsimFile file;
    private final Xml region;
    private final String name;
    private final Set<String> members = new LinkedHashSet<>();
    private final List<String> visitors;
    private final List<Resource> limits = new ArrayList<>();

    JsimRegion(JsimFile file, JsimRoutes routes, Xml region) {
        this.file = file;
        this.region = region;
        name = region.get("name");
        file.remarks()
                .refuseOthers(
                        region,
                        "regionNode",
                        "globalConstraint",
                        "globalMemoryConstraint",
                        "classConstraint",
                        "classMemoryConstraint",
                        "dropRules",
                        "classWeight",
                        "classSize",
                        "groupConstraint",
                        "groupMemoryConstraint",
                        "groupClassList",
                        "classSoftDeadline",
                        "classDueDate");
        region.all("regionNode").forEach(node -> members.add(file.nodeNames().find(node, "nodeName")));
        Set<String> coming = members.stream()
                .flatMap(member -> routes.visitors(member).stream())
                .collect(Collectors.toSet());
        visitors = file.classNames().all().stream().filter(coming::contains).toList();
        readLimits("Constraint", "maxJobs", "", byClass("classWeight", "weight"));
        readLimits("MemoryConstraint", "maxMemory", " memory", byClass("classSize", "size"));
        // Limits on all jobs alike are one limit, the tightest.
        if (limits.size() > 1 && limits.stream().allMatch(limit -> jobsIn(limit) >= 0)) {
            limits.sort(Comparator.comparingDouble(JsimRegion::jobsIn));
            limits.subList(1, limits.size()).clear();
        }
    }

    /** The jobs that fit, or −1 if that depends on their classes. */
    private static double jobsIn(Resource limit) {
        if (limit.capacity() == null || limit.classCapacity() != null || limit.demand() instanceof ByClass.Each) {
            return -1;
        }
        double demand =
                limit.demand() instanceof ByClass.Shared shared ? shared.value().number() : 1;
        return Math.floor(limit.capacity().number() / demand);
    }

    private void readLimits(String tag, String most, String suffix, Map<String, Double> weights) {
        double capacity =
                region.only("global" + tag).map(limit -> limit.number(most)).orElse(-1.0);
        Map<String, Quantity> classCapacity = new LinkedHashMap<>();
        byClass("class" + tag, most + "PerClass").forEach((jobClass, limit) -> {
            if (limit >= 0) {
                classCapacity.put(jobClass, Quantity.of(limit));
            }
        });
        if (visitors.size() == 1 && !classCapacity.isEmpty()) {
            double own = byClass("class" + tag, most + "PerClass").getOrDefault(visitors.get(0), 0.0);
            add(name + suffix, capacity < 0 ? own : Math.min(own, capacity), Map.of(), visitors, weights);
        } else if (capacity >= 0 || !classCapacity.isEmpty()) {
            add(name + suffix, capacity, classCapacity, visitors, weights);
        }
        for (Xml limit : region.all("group" + tag)) {
            String group = limit.get("jobGroup");
            List<String> grouped = region.all("groupClassList").stream()
                    .flatMap(list -> list.children().stream())
                    .filter(entry -> entry.get("jobGroup").equals(group))
                    .map(entry -> file.classNames().find(entry, "jobClass"))
                    .toList();
            if (limit.number(most + "PerGroup") >= 0) {
                add(name + " " + group + suffix, limit.number(most + "PerGroup"), Map.of(), grouped, weights);
            }
        }
    }

    private void add(
            String title,
            double capacity,
            Map<String, Quantity> classCapacity,
            List<String> classesUsing,
            Map<String, Double> weights) {
        Map<String, Quantity> demands = new LinkedHashMap<>();
        classesUsing.forEach(jobClass -> demands.put(jobClass, Quantity.of(weights.getOrDefault(jobClass, 1.0))));
        ByClass demand = ByClass.from(demands, visitors);
        limits.add(Resource.of(title, Quantity.of(capacity), List.of())
                .withCapacity(capacity < 0 ? null : Quantity.of(capacity))
                .withClassCapacity(classCapacity.isEmpty() ? null : new ByClass.Each(classCapacity))
                .withDemand(demand.equals(ByClass.all(1)) ? null : demand));
    }

    private Map<String, Double> byClass(String tag, String attribute) {
        Map<String, Double> values = new LinkedHashMap<>();
        region.all(tag)
                .forEach(entry -> values.put(file.classNames().find(entry, "jobClass"), entry.number(attribute)));
        values.keySet().retainAll(Set.copyOf(visitors));
        return values;
    }

    /**
     * The routers that must be centers for the region to act as in JMT, as a router here neither takes nor returns units:
     * those inside that route by a rule or bound it on both sides, and those outside that lead straight back.
     */
    Set<String> routersThatHold() {
        Set<String> holding = new LinkedHashSet<>();
        for (String member : limits.isEmpty() ? Set.<String>of() : members) {
            JsimNode node = file.node(member);
            boolean entered = !file.sendersTo(node).stream().allMatch(sender -> members.contains(sender.name()));
            if (node.passes() && entered && (file.isRuled(node) || crosses(member))) {
                holding.add(member);
            }
            node.targets().stream()
                    .filter(target -> !members.contains(target) && crosses(target))
                    .forEach(holding::add);
        }
        return holding;
    }

    /** Whether routers alone lead from this node to the other side of the border. */
    private boolean crosses(String start) {
        return Walk.reach(
                        Stream.of(start),
                        name -> file.node(name).passes() ? file.node(name).targets().stream() : Stream.empty())
                .stream()
                .anyMatch(name -> members.contains(name) != members.contains(start));
    }

    List<Resource> resources(Set<String> centers, JsimQueues queues) {
        if (limits.isEmpty()) {
            file.warn(name, "the region limits nothing, and is left out.");
            return List.of();
        }
        if (members.stream().map(file::node).anyMatch(node -> !node.passes() && !node.isCenter())) {
            file.lack(name, "regions that hold a fork, a join, a source or a sink");
        }
        Map<String, WhenFull> rules = new LinkedHashMap<>();
        visitors.forEach(jobClass -> rules.put(jobClass, WhenFull.WAIT));
        for (Xml rule : region.all("dropRules")) {
            String jobClass = file.classNames().find(rule, "jobClass");
            if (rule.flag(rule.get("dropThisClass"), "dropThisClass")) {
                rules.computeIfPresent(jobClass, (each, waiting) -> queues.dropOrWait(name, each, true));
            }
        }
        List<String> waiting = visitors.stream()
                .filter(jobClass -> rules.get(jobClass) == WhenFull.WAIT)
                .toList();
        if (limits.size() > 1 && !waiting.isEmpty()) {
            file.lack(name, "waiting for several kinds of limit at once that differ by class");
        }
        Optional<WhenFull> common = Quantities.common(rules.values());
        rules.values().removeIf(WhenFull.WAIT::equals);
        return limits.stream()
                .map(limit -> limit.withCovers(
                                members.stream().filter(centers::contains).toList())
                        .withWhenFull(common.orElse(WhenFull.WAIT))
                        .withWhenFullByClass(common.isPresent() ? Map.of() : rules)
                        .withOrder(order(limit, waiting)))
                .toList();
    }

    /** JMT lets in the oldest job of the highest priority that fits. Where all take alike, nobody can overtake. */
    private WaitingOrder order(Resource limit, List<String> waiting) {
        boolean unequal = limit.demand() instanceof ByClass.Each && waiting.size() > 1;
        if (!file.differInPriority(waiting)) {
            return unequal ? WaitingOrder.FIRST_FIT : WaitingOrder.FCFS;
        }
        if (unequal) {
            file.lack(name, "waiting by priority in which a small job passes a large one");
        }
        return WaitingOrder.PRIORITY;
    }
}
