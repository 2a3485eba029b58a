package queuewright.io.jmt;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import queuewright.io.jmt.xml.JmtNames;
import queuewright.io.jmt.xml.Remarks;
import queuewright.io.jmt.xml.Xml;
import queuewright.model.words.Words;

/** The classes, nodes and connections of a {@code <sim>}, which the parts of the reader share. */
final class JsimFile {
    static final Set<String> BY_CHANCE =
            Set.of("RandomStrategy", "EmpiricalStrategy", "ClassSwitchRoutingStrategy", "DisabledRoutingStrategy");

    private final Xml sim;
    private final Remarks remarks;
    private final JmtNames classNames;
    private final JmtNames nodeNames;
    private final Map<String, Xml> classes = new LinkedHashMap<>();
    private final Map<String, JsimNode> nodes = new LinkedHashMap<>();
    private final Map<String, List<JsimNode>> senders = new HashMap<>();
    private final Map<String, String> regions = new HashMap<>();

    JsimFile(Xml sim, Remarks remarks) {
        this.sim = sim;
        this.remarks = remarks;
        remarks.refuseOthers(sim, "userClass", "node", "measure", "connection", "blockingRegion", "preload");
        JmtFiles.checkSize(
                sim.all("node").size(),
                sim.all("userClass").size(),
                sim.all("connection").size());
        classNames = new JmtNames("class", sim.all("userClass"));
        nodeNames = new JmtNames("node", sim.all("node"));
        sim.all("userClass").forEach(each -> classes.put(each.get("name"), each));
        sim.all("node").forEach(each -> nodes.put(each.get("name"), JsimNode.of(each, classNames, remarks)));
        for (Xml connection : sim.all("connection")) {
            node(nodeNames.find(connection, "source")).targets().add(nodeNames.find(connection, "target"));
        }
        for (Xml region : sim.all("blockingRegion")) {
            region.all("regionNode")
                    .forEach(member -> regions.put(nodeNames.find(member, "nodeName"), region.get("name")));
        }
        List.copyOf(nodes.values()).forEach(this::splitIfRuled);
        for (JsimNode node : nodes.values()) {
            node.targets()
                    .forEach(target -> senders.computeIfAbsent(target, absent -> new ArrayList<>())
                            .add(node));
        }
    }

    /** One arc can switch class and choose a target by chance, but a rule needs the new class first. */
    private void splitIfRuled(JsimNode node) {
        if (node.kind() == JsimNode.Kind.CLASS_SWITCH && isRuled(node)) {
            JsimNode router = node.splitOff(Words.fresh(node.name() + " router", nodes.keySet()));
            nodes.put(router.name(), router);
            remarks.warn(node.name(), "a router is added after the class switch, to route the new classes.");
        }
    }

    /** A router beside a join, for the jobs that pass it without having forked. */
    String addBypass(JsimNode join) {
        JsimNode router = join.emptyRouter(Words.fresh(join.name() + " bypass", nodes.keySet()));
        nodes.put(router.name(), router);
        senders.put(router.name(), List.of(join));
        remarks.warn(
                join.name(), "a router is added beside the join, for the classes that come without having forked.");
        return router.name();
    }

    /** Whether anything but chance picks among its connections. */
    boolean isRuled(JsimNode node) {
        return node.targets().size() > 1
                && !node.byClass("RoutingStrategy").values().stream().allMatch(rule -> BY_CHANCE.contains(rule.type()));
    }

    Xml sim() {
        return sim;
    }

    Remarks remarks() {
        return remarks;
    }

    void warn(String subject, String cause) {
        remarks.warn(subject, cause);
    }

    void lack(String subject, String what) {
        remarks.lack(subject, what);
    }

    JmtNames classNames() {
        return classNames;
    }

    JmtNames nodeNames() {
        return nodeNames;
    }

    Collection<JsimNode> nodes() {
        return nodes.values();
    }

    JsimNode node(String name) {
        return Objects.requireNonNull(nodes.get(name));
    }

    List<JsimNode> sendersTo(JsimNode node) {
        return senders.getOrDefault(node.name(), List.of());
    }

    boolean isInRegion(JsimNode node) {
        return regions.containsKey(node.name());
    }

    /** Whether {@code inner} lies in a region and {@code outer} outside that. */
    boolean crossesRegion(JsimNode outer, JsimNode inner) {
        String region = regions.get(inner.name());
        return region != null && !region.equals(regions.get(outer.name()));
    }

    Xml userClass(String name) {
        return Objects.requireNonNull(classes.get(name));
    }

    boolean isClosed(String jobClass) {
        Xml element = userClass(jobClass);
        return switch (element.get("type").strip().toLowerCase(Locale.ROOT)) {
            case "closed" -> true;
            case "open" -> false;
            default -> throw element.wrong(element.get("type"), "type", "open or closed");
        };
    }

    double priority(String jobClass) {
        return userClass(jobClass).number("priority", 0);
    }

    boolean differInPriority(Collection<String> jobClasses) {
        return jobClasses.stream().mapToDouble(this::priority).distinct().count() > 1;
    }

    /** Whether more than {@code limit} jobs of these classes may ever be in one place, forks aside. */
    boolean canExceed(Collection<String> jobClasses, double limit) {
        return !jobClasses.stream().allMatch(this::isClosed)
                || classes.values().stream()
                                .mapToDouble(each -> each.number("customers", 0))
                                .sum()
                        > limit;
    }
}
