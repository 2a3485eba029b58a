package queuewright.io.jmt.export;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.LongUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.io.jmt.xml.Remarks;
import queuewright.io.jmt.xml.Tag;
import queuewright.model.NodeType;
import queuewright.model.WaitingOrder;
import queuewright.model.WhenFull;
import queuewright.model.words.Numbers;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledResource;
import queuewright.network.Network;

/** Writes capacities as queue sizes, and resources and limits by class as regions. */
final class JsimLimitWriter {
    private final Network network;
    private final JsimRetrials retrials;
    private final JsimLinks links;
    private final Remarks remarks;
    private final Set<String> passing;
    private final Map<String, Set<String>> senders = new HashMap<>();
    private final Map<Integer, CompiledResource> sizes = new HashMap<>();
    private final Map<Integer, CompiledResource> forks = new HashMap<>();
    private final List<CompiledResource> regions = new ArrayList<>();

    JsimLimitWriter(JsimRetrials retrials, JsimLinks links, Remarks remarks) {
        this.retrials = retrials;
        network = retrials.network();
        this.links = links;
        this.remarks = remarks;
        passing = links.passing();
        links.targets()
                .forEach((from, targets) -> targets.forEach(to ->
                        senders.computeIfAbsent(to, absent -> new HashSet<>()).add(from)));
        for (CompiledResource resource : network.resources()) {
            if (resource.isOwnCapacity() && !resource.limitsClasses()) {
                sizes.put(resource.centers()[0], resource);
            } else if (network.coversFork(resource)) {
                if (forks.put(resource.centers()[0], resource) != null) {
                    remarks.refuse(resource.name(), "a fork of JMT's has only one limit.");
                }
            } else if (resource.centers().length > 0) {
                regions.add(resource);
            }
        }
    }

    /** Adds the first two parameters of a {@code Queue} section. */
    void size(Tag queue, @Nullable CompiledNode station) {
        CompiledResource resource = station == null ? null : sizes.get(station.index());
        Tag rules = queue.value("size", resource == null ? -1 : resource.capacity())
                .array("java.lang.String", "dropStrategies");
        for (CompiledClass jobClass : network.classes()) {
            WhenFull rule = resource == null ? WhenFull.DROP : ruleOf(resource, jobClass.index());
            rules.of(jobClass)
                    .value(
                            "dropStrategy",
                            resource != null && retries(resource, jobClass.index())
                                    ? "retrial"
                                    : rule == WhenFull.DROP
                                            ? "drop"
                                            : rule == WhenFull.HOLD ? "BAS blocking" : "waiting queue");
        }
        if (resource != null
                && network.canFill(resource)
                && classesUsing(resource)
                        .anyMatch(r -> resource.whenFull()[r] != WhenFull.DROP && !retries(resource, r))) {
            remarks.warn(resource.name(), "JMT counts the jobs that it blocks among its own.");
            if (classesUsing(resource).anyMatch(r -> ruleOf(resource, r) == WhenFull.HOLD)) {
                checkHolding(resource);
            }
        }
    }

    private boolean retries(CompiledResource size, int jobClass) {
        return retrials.pause(size.name(), jobClass) != null;
    }

    /** Where jobs have no place to be held, they wait. JMT's blocking would stall their source. */
    private WhenFull ruleOf(CompiledResource size, int jobClass) {
        boolean homeless = Collections.disjoint(senders.getOrDefault(size.name(), Set.of()), passing)
                && sendersTo(size.name()).noneMatch(sender -> sender.isCenter() || sender.stalls());
        return homeless && size.whenFull()[jobClass] == WhenFull.HOLD ? WhenFull.WAIT : size.whenFull()[jobClass];
    }

    private Stream<CompiledNode> sendersTo(String node) {
        return network.nodes().stream()
                .filter(each -> senders.getOrDefault(node, Set.of()).contains(links.name(each.index())));
    }

    private void checkHolding(CompiledResource size) {
        String name = size.name();
        if (!Collections.disjoint(senders.getOrDefault(name, Set.of()), passing)) {
            remarks.refuse(
                    name,
                    "jobs come to it through a router or a class switch, and in JMT those would hold them in place of the center before.");
        }
        if (classesUsing(size).anyMatch(r -> ruleOf(size, r) == WhenFull.WAIT)
                || sendersTo(name)
                        .anyMatch(
                                sender -> !sender.isCenter() && !sender.stalls() && sender.type() != NodeType.ROUTER)) {
            remarks.refuse(
                    name, "some jobs wait for it and others are held, and JMT would not let those that wait go first.");
        }
        if (sendersTo(name)
                .anyMatch(sender -> regions.stream()
                        .anyMatch(region -> region.covers(sender.index()) != region.covers(size.centers()[0])))) {
            remarks.refuse(name, "it holds jobs across the border of a resource, which JMT's regions do not.");
        }
        if (sendersTo(name).flatMap(sender -> sendersTo(sender.name())).anyMatch(this::comparesQueues)) {
            remarks.refuse(name, "the jobs that it holds count for a routing rule, and in JMT they would not.");
        }
    }

    private boolean comparesQueues(CompiledNode station) {
        return links.targetsOf(station).size() > 1
                && links.departingClasses(station).stream()
                        .anyMatch(
                                r -> network.route(station.index(), r).routing().compares());
    }

    /** The most jobs between a fork and its join, or −1. */
    int inside(CompiledNode fork) {
        CompiledResource resource = forks.get(fork.index());
        if (resource == null || !network.canFill(resource)) {
            return -1;
        }
        int[] demands =
                classesUsing(resource).map(r -> resource.demand()[r]).distinct().toArray();
        if (demands.length > 1
                || resource.limitsClasses()
                || classesUsing(resource).anyMatch(r -> resource.whenFull()[r] != WhenFull.WAIT)) {
            remarks.refuse(resource.name(), "JMT's limit at a fork counts all jobs alike, and makes the others wait.");
            return -1;
        }
        return resource.capacity() / demands[0];
    }

    boolean isRanked(CompiledNode fork) {
        CompiledResource resource = forks.get(fork.index());
        return resource != null && resource.order() == WaitingOrder.PRIORITY;
    }

    private IntStream classesUsing(CompiledResource resource) {
        return IntStream.range(0, network.classes().size())
                .filter(r -> Arrays.stream(resource.centers()).anyMatch(center -> network.reaches(center, r)));
    }

    /** {@code ranked} says whether the classes' priorities are written. */
    void regions(Tag sim, boolean ranked) {
        Map<String, String> owners = new HashMap<>();
        for (CompiledResource resource : regions) {
            check(resource, ranked);
            Tag region = sim.add("blockingRegion")
                    .with("name", resource.name() + (resource.isOwnCapacity() ? " limits" : ""))
                    .with("type", "default");
            for (String member : members(resource)) {
                String other = owners.put(member, resource.name());
                if (other != null) {
                    remarks.refuse(
                            member,
                            "it is inside both " + other + " and " + resource.name()
                                    + ", and JMT's regions cannot overlap.");
                }
                region.add("regionNode").with("nodeName", member);
            }
            long step = resource.step() == Math.rint(resource.step()) ? (long) resource.step() : 1;
            if (step != resource.step()) {
                remarks.warn(
                        resource.name(),
                        "JMT counts whole units, so each of its units is " + Numbers.brief(resource.step())
                                + " of the model's.");
            }
            LongUnaryOperator units = steps -> steps >= CompiledResource.UNLIMITED ? -1 : steps * step;
            region.add("globalConstraint").with("maxJobs", units.applyAsLong(resource.capacity()));
            region.add("globalMemoryConstraint").with("maxMemory", -1);
            byClass(region, "classConstraint", "maxJobsPerClass", r -> units.applyAsLong(resource.classCapacity()[r]));
            byClass(region, "classMemoryConstraint", "maxMemoryPerClass", r -> -1);
            byClass(region, "dropRules", "dropThisClass", r -> resource.whenFull()[r] == WhenFull.DROP);
            byClass(region, "classWeight", "weight", r -> resource.demand()[r] * step);
            byClass(region, "classSize", "size", r -> 1);
        }
    }

    private void byClass(Tag region, String tag, String attribute, IntFunction<Object> value) {
        network.classes()
                .forEach(each ->
                        region.add(tag).with("jobClass", each.name()).with(attribute, value.apply(each.index())));
    }

    private void check(CompiledResource resource, boolean ranked) {
        if (!network.canFill(resource)) {
            return;
        }
        if (classesUsing(resource).anyMatch(r -> resource.demand()[r] > 0 && resource.whenFull()[r] == WhenFull.HOLD)) {
            remarks.refuse(
                    resource.name(),
                    "JMT holds jobs only before a center with one `capacity` for all classes; its regions wait or drop.");
        }
        int[] waiting = classesUsing(resource)
                .filter(r -> resource.demand()[r] > 0 && resource.whenFull()[r] == WhenFull.WAIT)
                .toArray();
        boolean unequal =
                Arrays.stream(waiting).map(r -> resource.demand()[r]).distinct().count() > 1;
        boolean differ = ranked
                && Arrays.stream(waiting)
                                .mapToDouble(r -> network.classes().get(r).priority())
                                .distinct()
                                .count()
                        > 1;
        if ((unequal && resource.order() != WaitingOrder.FIRST_FIT)
                || (differ && resource.order() != WaitingOrder.PRIORITY)) {
            remarks.refuse(
                    resource.name(),
                    "JMT's regions let in the oldest job of the highest priority that fits, which is not the order `"
                            + resource.order().word() + "`.");
        }
    }

    /** The centers, and the routers on ways from one of them to another, on which a job keeps its units. */
    private Set<String> members(CompiledResource resource) {
        Set<String> centers = Arrays.stream(resource.centers())
                .mapToObj(links::name)
                .collect(Collectors.toCollection(LinkedHashSet::new));
        Set<String> inner = routersFrom(centers, links.targets());
        inner.retainAll(routersFrom(centers, senders));
        Set<String> outside = new HashSet<>(links.targets().keySet());
        outside.removeAll(centers);
        outside.removeAll(passing);
        Set<String> crossing = routersFrom(outside, links.targets());
        crossing.retainAll(routersFrom(outside, senders));
        if (links.switches().stream().anyMatch(added -> inner.contains(added.name()))) {
            remarks.refuse(
                    resource.name(), "jobs switch class inside it, and JMT's regions cannot hold a class switch.");
        } else if (!Collections.disjoint(inner, crossing)) {
            remarks.refuse(
                    resource.name(),
                    "a router serves both ways inside it and ways past it, so no region of JMT's matches it.");
        }
        centers.addAll(inner);
        return centers;
    }

    private Set<String> routersFrom(Set<String> starts, Map<String, Set<String>> next) {
        Set<String> found = new LinkedHashSet<>();
        Deque<String> open = new ArrayDeque<>(starts);
        while (!open.isEmpty()) {
            next.getOrDefault(open.remove(), Set.of()).stream()
                    .sorted()
                    .filter(passing::contains)
                    .filter(found::add)
                    .forEach(open::add);
        }
        return found;
    }
}
