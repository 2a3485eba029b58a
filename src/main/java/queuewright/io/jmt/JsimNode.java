package queuewright.io.jmt;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import queuewright.io.jmt.xml.Argument;
import queuewright.io.jmt.xml.JmtNames;
import queuewright.io.jmt.xml.Remarks;
import queuewright.io.jmt.xml.Xml;
import queuewright.model.Arc;

/** A node of a JSIM file, with its sections' parameters looked up by class. */
final class JsimNode {
    /** What a node is in JMT. */
    enum Kind {
        SOURCE,
        SINK,
        QUEUE,
        DELAY,
        ROUTER,
        LOGGER,
        CLASS_SWITCH,
        FORK,
        JOIN
    }

    private static final Map<String, Kind> KINDS = Map.ofEntries(
            Map.entry("RandomSource", Kind.SOURCE),
            Map.entry("JobSink", Kind.SINK),
            Map.entry("Server", Kind.QUEUE),
            Map.entry("PSServer", Kind.QUEUE),
            Map.entry("PreemptiveServer", Kind.QUEUE),
            Map.entry("PollingServer", Kind.QUEUE),
            Map.entry("ExhaustivePollingServer", Kind.QUEUE),
            Map.entry("GatedPollingServer", Kind.QUEUE),
            Map.entry("LimitedPollingServer", Kind.QUEUE),
            Map.entry("Delay", Kind.DELAY),
            Map.entry("LogTunnel", Kind.LOGGER),
            Map.entry("ClassSwitch", Kind.CLASS_SWITCH),
            Map.entry("Fork", Kind.FORK),
            Map.entry("Join", Kind.JOIN));
    private static final Set<String> PLAIN_SECTIONS = Set.of("Queue", "Terminal", "ServiceTunnel", "Router");
    private static final Set<String> PETRI_SECTIONS =
            Set.of("Storage", "Store", "Linkage", "Enabling", "Timing", "Firing");

    /** Parameters of these types are found by type. The others, such as numbers, have only their names. */
    private static final Set<String> TYPES = Set.of(
            "ServiceStrategy",
            "RoutingStrategy",
            "QueuePutStrategy",
            "PSStrategy",
            "ForkStrategy",
            "JoinStrategy",
            "Impatience");

    /** Times besides the service time, which have its type. */
    private static final Pattern OTHER_TIMES = Pattern.compile("(?i)retrial|switchover|delayOff|setUp|vacation");

    /** Read, or of no effect with those that are. */
    private static final Set<String> KNOWN = Set.of(
            "size",
            "drop",
            "dropStrategies",
            "retrialDistributions",
            "QueueGetStrategy",
            "maxJobs",
            "maxRunning",
            "PSPriorityUsed",
            "preemptiveStrategies",
            "numberOfVisits",
            "serviceWeights",
            "classParallelism",
            "serverNames",
            "serversPerServerType",
            "serverCompatibilities",
            "schedulingPolicy",
            "SwitchoverStrategy",
            "delayOffTime",
            "setUpTime",
            "matrix",
            "jobsPerLink",
            "block",
            "isSimplifiedFork",
            "NumberOfJobs");

    private final String name;
    private final Kind kind;
    private final JmtNames classes;
    private final Set<String> sections;
    private final Map<String, Argument> parameters;
    private final Map<String, Map<String, Argument>> arrays = new HashMap<>();
    private final Set<String> targets = new LinkedHashSet<>();

    private JsimNode(String name, Kind kind, JmtNames classes, Set<String> sections, Map<String, Argument> parameters) {
        this.name = name;
        this.kind = kind;
        this.classes = classes;
        this.sections = sections;
        this.parameters = parameters;
    }

    /** Refuses the sections and parameters that have no counterpart or are not known. */
    static JsimNode of(Xml element, JmtNames classes, Remarks remarks) {
        String name = element.get("name");
        List<Argument> written =
                element.all("section").stream().map(Argument::new).toList();
        Set<String> sections =
                written.stream().map(Argument::type).collect(Collectors.toCollection(LinkedHashSet::new));
        List<Kind> kinds =
                sections.stream().filter(KINDS::containsKey).map(KINDS::get).toList();
        Optional<String> lacking = lacking(sections);
        Map<String, Argument> parameters = new LinkedHashMap<>();
        if (lacking.isPresent()) {
            remarks.lack(name, lacking.get());
        } else if (kinds.size() > 1 || sections.isEmpty()) {
            throw element.malformed("The sections of " + name + " make no kind of node.");
        } else {
            remarks.refuseOthers(
                    element, "section", "classSoftDeadlines", "quantumSize", "quantaSize", "quantumSwitchoverTime");
            written.stream()
                    .filter(section -> !section.type().equals("LogTunnel"))
                    .forEach(section -> section.parts().stream()
                            // The newest releases wrap a server's optional parameters in a map.
                            .flatMap(part ->
                                    part.name().equals("advancedFeatures") ? part.parts().stream() : Stream.of(part))
                            .forEach(parameter ->
                                    file(name, keyOf(section, parameter), parameter, parameters, remarks)));
        }
        return new JsimNode(name, kinds.isEmpty() ? Kind.ROUTER : kinds.get(0), classes, sections, parameters);
    }

    private static Optional<String> lacking(Set<String> sections) {
        if (!Collections.disjoint(sections, PETRI_SECTIONS)) {
            return Optional.of("places and transitions of Petri nets");
        }
        if (sections.containsAll(Set.of("Join", "Fork"))) {
            return Optional.of("scalers");
        }
        return sections.stream()
                .filter(section -> !KINDS.containsKey(section) && !PLAIN_SECTIONS.contains(section))
                .findFirst()
                .map(section -> section.contains("Cache")
                        ? "caches"
                        : section.contains("Semaphore") ? "semaphores" : "nodes with the section `" + section + "`");
    }

    private static void file(
            String node, String key, Argument parameter, Map<String, Argument> parameters, Remarks remarks) {
        if (TYPES.contains(key) || KNOWN.contains(key)) {
            if (parameters.put(key, parameter) != null) {
                throw parameter.xml().malformed(node + " has a second `" + key + "`.");
            }
        } else if (!parameter.isIdle()) {
            remarks.lack(node, "counterpart of the parameter `" + key + "`");
        } else if (!OTHER_TIMES.matcher(key).find()) {
            remarks.warn(node, "the empty parameter `" + key + "` is not known, and is left out.");
        }
    }

    private static String keyOf(Argument section, Argument parameter) {
        if (section.type().equals("PreemptiveServer") && parameter.type().equals("QueuePutStrategy")) {
            return "preemptiveStrategies";
        }
        if (parameter.xml().get("classPath").contains("QueueGetStrateg")
                || parameter.type().equals("FCFSstrategy")) {
            return "QueueGetStrategy";
        }
        if (parameter.name().equalsIgnoreCase("SwitchoverStrategy")) {
            return "SwitchoverStrategy";
        }
        boolean byType = TYPES.contains(parameter.type())
                && !OTHER_TIMES.matcher(parameter.name()).find();
        return byType || parameter.name().isEmpty() ? parameter.type() : parameter.name();
    }

    /** Hands this node's routing and connections to a new router, which becomes its only target. */
    JsimNode splitOff(String routerName) {
        Map<String, Argument> routing = new HashMap<>();
        Optional.ofNullable(parameters.remove("RoutingStrategy"))
                .ifPresent(rules -> routing.put("RoutingStrategy", rules));
        arrays.clear();
        JsimNode router = new JsimNode(routerName, Kind.ROUTER, classes, Set.of(), routing);
        router.targets.addAll(targets);
        targets.clear();
        targets.add(routerName);
        return router;
    }

    /** A router that has no connections or strategies of its own. */
    JsimNode emptyRouter(String routerName) {
        return new JsimNode(routerName, Kind.ROUTER, classes, Set.of(), Map.of());
    }

    String name() {
        return name;
    }

    Kind kind() {
        return kind;
    }

    /** Whether jobs just pass it, so that it becomes a router. */
    boolean passes() {
        return kind == Kind.ROUTER || kind == Kind.LOGGER || kind == Kind.CLASS_SWITCH;
    }

    boolean isCenter() {
        return kind == Kind.QUEUE || kind == Kind.DELAY;
    }

    boolean hasSection(String section) {
        return sections.contains(section);
    }

    /** The nodes that it is connected to, in the file's order. */
    Set<String> targets() {
        return targets;
    }

    List<Arc> arcsTo(Collection<String> some) {
        return some.stream().map(target -> Arc.of(name, target)).toList();
    }

    Optional<Argument> parameter(String key) {
        return Optional.ofNullable(parameters.get(key)).filter(parameter -> !parameter.isNull());
    }

    int whole(String key, int fallback) {
        return parameter(key).map(Argument::whole).orElse(fallback);
    }

    boolean flag(String key, boolean fallback) {
        return parameter(key).map(Argument::flag).orElse(fallback);
    }

    Map<String, Argument> byClass(String key) {
        return arrays.computeIfAbsent(
                key,
                absent -> key.equals("ServiceStrategy") && hasTimesByType()
                        ? timesOfType(0)
                        : parameter(key).map(array -> array.byClass(classes)).orElse(Map.of()));
    }

    /** The entries of an array that does not go by class. */
    List<Argument> entries(String key) {
        return parameter(key).map(Argument::parts).orElse(List.of());
    }

    /** Whether the service times are listed type by type of server, and within each class by class. */
    boolean hasTimesByType() {
        int types = entries("serverNames").size();
        return types > 1
                && entries("ServiceStrategy").size() == types * classes.all().size();
    }

    /** The service strategies of a type of server, by class. */
    Map<String, Argument> timesOfType(int type) {
        if (!hasTimesByType()) {
            return byClass("ServiceStrategy");
        }
        Map<String, Argument> times = new LinkedHashMap<>();
        List<Argument> all = entries("ServiceStrategy");
        classes.all()
                .forEach(name -> times.put(name, all.get(type * classes.all().size() + times.size())));
        times.values().removeIf(Argument::isNull);
        return times;
    }

    boolean polls() {
        return sections.stream().anyMatch(section -> section.endsWith("PollingServer"));
    }

    Optional<Argument> of(String key, String jobClass) {
        return Optional.ofNullable(byClass(key).get(jobClass));
    }

    /** The class's strategy by its Java name. Generated files leave out what is usual. */
    String strategy(String key, String jobClass, String fallback) {
        return of(key, jobClass).map(Argument::type).orElse(fallback);
    }

    /** Whether one of the classes has one of these strategies. */
    boolean usesAny(String key, Collection<String> jobClasses, Set<String> types) {
        return jobClasses.stream().anyMatch(jobClass -> types.contains(strategy(key, jobClass, "")));
    }

    /** Whether it is a center at which no job waits. */
    boolean isUnlimited() {
        return kind == Kind.DELAY || whole("maxJobs", 1) < 0;
    }

    /** Whether it has more than one server. */
    boolean servesSeveral() {
        return isUnlimited() || whole("maxJobs", 1) > 1;
    }
}
